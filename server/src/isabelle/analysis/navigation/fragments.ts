// The formal text at a caret, as a command. An antiquotation is read as the command that takes the same arguments.
import { type Command, perCommand } from '../../outer/command';
import type { Antiquotation } from '../../outer/antiquotations';
import { contextAt } from '../../outer/context';
import { Theory } from '../../outer/theory';
import { CLOSE, OPEN } from '../../symbols/classes';

export interface Fragment {
  readonly command: Command;
  /** Where the command's offset 0 falls in the theory. */
  readonly base: number;
  readonly isAntiquotation: boolean;
}

const COMMANDS = new Map(
  Object.entries({
    thm: 'thm thms prf full_prf named_theorems',
    term: 'term cterm value term_type typeof abbrev const Const Const_',
    prop: 'prop cprop lemma',
    typ: 'typ ctyp',
    hide_const: 'const_name const_syntax const_abbrev const_typ syntax_const code Const_fn',
    hide_type: 'type type_name type_abbrev type_syntax nonterminal datatype Type Type_fn',
    default_sort: 'sort',
    hide_class: 'class',
    print_locale: 'locale',
    apply: 'method',
    declare: 'attribute',
    unbundle: 'bundle',
  }).flatMap(([command, names]) => names.split(' ').map((name) => [name, command] as const)),
);
/** In the form `\<^name>‹…›`, the cartouche is the argument of these, and holds the arguments of the others. */
const TAKES_CARTOUCHE = new Set(['term', 'prop', 'typ', 'default_sort']);
/** `[source]`, and a style such as `(lhs)`. */
const OPTIONS = /^\s*(\[(?!\[)[^\]]*\])?\s*(\([^)]*\))?/;

/** By the offset of the antiquotation in its command. */
const antiquoted = perCommand(() => new Map<number, Theory>());

/** Undefined in the header, in comments, and in prose or ML outside antiquotations. */
export function fragmentAt(theory: Theory, offset: number): Fragment | undefined {
  const span = theory.spans.indexAt(offset);
  if (span < 0) return undefined;
  const command = theory.command(span);
  const base = theory.spans.start(span);
  const { language, antiquotation } = contextAt(theory, offset);
  if (antiquotation)
    return language === 'inner' || language === 'antiquotation'
      ? antiquotationFragment(theory, span, antiquotation, offset)
      : undefined;
  const inHeader = offset < theory.header.end && !theory.header.error;
  return inHeader || (language !== 'outer' && language !== 'inner')
    ? undefined
    : { command, base, isAntiquotation: false };
}

/** Of an antiquotation in the command at `owner`. */
export function antiquotationFragment(
  theory: Theory,
  owner: number,
  { start, name, form, body }: Pick<Antiquotation, 'start' | 'name' | 'form' | 'body'>,
  offset: number,
): Fragment | undefined {
  const keyword = COMMANDS.get(name);
  if (!keyword) return undefined;
  const { source, symbols, syntax } = theory;
  const [known, key] = [antiquoted(theory.command(owner)), start - theory.spans.start(owner)];
  const text = source.slice(body.start, body.end);
  const skipped = form === 'braces' ? OPTIONS.exec(text)![0].length : 0;
  const [open, close] =
    keyword === 'declare'
      ? ['[[', ']]']
      : form === 'control' && TAKES_CARTOUCHE.has(keyword)
        ? [OPEN, CLOSE]
        : // Without quotes, the underscore of a syntax constant would be a token of its own.
          text[0] === '_'
          ? ['"', '"']
          : ['', ''];
  const prefix = `${keyword} ${open}`;
  if (!known.has(key)) known.set(key, Theory.parse(prefix + text.slice(skipped) + close, symbols, syntax));
  const { spans } = known.get(key)!;
  const base = body.start + skipped - prefix.length;
  // The `by` of `@{lemma … by …}` starts a second command.
  const span = Math.max(0, spans.indexAt(offset - base));
  return { command: spans.commandAt(span), base: base + spans.start(span), isAntiquotation: true };
}
