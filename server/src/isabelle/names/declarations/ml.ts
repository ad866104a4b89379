// What ML may declare, as far as its tokens tell. It is not run, and its comments say nothing.
import { child, type Leaf } from '../../outer/grammar/tree';
import { encode } from '../../symbols/codec';
import { commentEnd, reached } from '../../symbols/delimited';
import { TokenKind } from '../../outer/tokens';
import { detach } from '../../text/detach';
import type { Effect } from './definitions';
import { typeClass } from './derived';
import type { Reader } from './reader';
import type { DeclarationKind } from './reading';

/** The usual way to give names a qualifier by hand. */
const PATH_SETUP =
  /(?:Sign|Name_Space)\.(?:(?:mandatory_path|qualified_path true)\s+(?:"|\\<\^binding>\\<open>)([\w']+)|parent_path)/;
const MAX_PATH_SETUP_LENGTH = 200;
/** A function of Isabelle's that declares a name, applied to a literal binding. */
const DECLARED_IN_ML =
  /(?:(Method\.setup|method_setup)|(Attrib\.setup(?:_config_\w+)?)|(class_axiomatization)|add_thms_dynamic)[\s(]*(?:\\<\^binding>(?:\\<open>|‹)|@\{binding\s+"?)([\w']+)/g;

/** A comment's start; a string; the name in a `binding` or `syntax_const`; a way into a module. */
const TOKEN =
  /(\(\*)|"((?:[^"\\\n]|\\.){0,200})"|(?:binding|syntax_const|const_syntax)(?:>(?:\\<open>|‹)|\s+(?=\w))([\w'.]+)|([A-Za-z][\w']*)(\.(?=\S))?/g;
const MODULE_WORDS = new Set(['open', 'structure', 'use']);
/** More words than this tell nothing about a name. */
const MAX_WORDS = 500;

interface MlText {
  /** Without its comments. */
  readonly code: string;
  /** All that changes a theory stands in a module, so ML that names none is harmless. */
  readonly usesModules: boolean;
  /** A name or a template that ML declares is built from these. */
  readonly literals: readonly string[];
}

function scan({ command }: Reader, { start, end }: Leaf): MlText {
  const text = command.text.slice(0, end);
  const literals = new Set<string>();
  let code = ' '.repeat(start);
  let usesModules = false;
  TOKEN.lastIndex = start;
  for (let match; (match = TOKEN.exec(text));) {
    const [, comment, string, name, word, dot] = match;
    if (comment) {
      TOKEN.lastIndex = reached(commentEnd(text, match.index));
      code += text.slice(code.length, match.index) + ' '.repeat(TOKEN.lastIndex - match.index);
    } else if (word) usesModules ||= dot !== undefined || MODULE_WORDS.has(word);
    else if (literals.size < MAX_WORDS) literals.add(detach(encode(string ?? name, command.tokens.symbols)));
  }
  return { code: code + text.slice(code.length), usesModules, literals: [...literals] };
}

const CONSTANT_NAME = /const_name(?:>(?:\\<open>|‹)|\s+"?)([\w'.]+)/g;

/** The constants whose sorts it may change. */
function constrainedIn(code: string): string[] {
  const found = code.includes('add_const_constraint') ? code.matchAll(CONSTANT_NAME) : [];
  return Array.from(found, ([, name]) => detach(name.split('.').at(-1)!));
}

/** `ML`, `setup` and their kin. */
export function ml(reader: Reader): void {
  const { command, effects } = reader.reading;
  // `readCommand` assumes the worst of other commands.
  if (!reader.tree.known) return;
  const source = child(reader.tree, 'ml');
  if (!source) return void effects.push({ kind: 'ml', keyword: command, source: 'file', words: [] });
  const { code, usesModules, literals } = scan(reader, source);
  for (const match of code.matchAll(DECLARED_IN_ML)) {
    const [call, method, attribute, isClass, name] = match;
    const kind: DeclarationKind = method ? 'method' : attribute ? 'attribute' : isClass ? 'class' : 'fact';
    const end = match.index + call.length;
    reader.declare({ name, start: end - name.length, end }, kind, {
      derived: isClass ? typeClass(false, false) : undefined,
    });
  }
  const path = command.endsWith('setup') && code.length < MAX_PATH_SETUP_LENGTH && PATH_SETUP.exec(code);
  if (command === 'setup' && code.includes('old_appl_syntax_setup'))
    effects.push({ kind: 'bracketed-application' });
  else if (path)
    effects.push({
      kind: 'name-path',
      path: path[1] && detach(path[1]),
      endsWithBlock: command === 'local_setup',
    });
  else if (usesModules || command !== 'ML')
    effects.push({
      kind: 'ml',
      keyword: command,
      source: 'text',
      words: [...literals, ...constrainedIn(code)],
    });
}

/** `parse_translation` and `parse_ast_translation`, which rewrite what the grammar has read. */
export function mlTranslation(reader: Reader): void {
  const source = child(reader.tree, 'ml');
  if (source) reader.reading.effects.push({ kind: 'ml-translation', words: scan(reader, source).literals });
}

/** For a command whose own ML makes names from its arguments. */
export function commandEffect(
  { command: { tokens }, reading }: Reader,
  source: 'command' | 'package',
  suffixes: readonly string[] = [],
): Effect {
  const words = new Set(suffixes);
  for (let index = 0; index < tokens.count && words.size < MAX_WORDS; index++) {
    const kind = tokens.kind(index);
    const text = kind === TokenKind.Ident || kind === TokenKind.LongIdent ? tokens.source(index) : undefined;
    const name = text ?? (kind === TokenKind.String && /^"([\w'.\\<^>]+)"$/.exec(tokens.source(index))?.[1]);
    if (name) words.add(detach(encode(name, tokens.symbols)));
  }
  return { kind: 'ml', keyword: reading.command, source, words: [...words] };
}

/** A command of `Main` that names what it generates after its arguments, in ways that depend on proofs. */
export function generator(reader: Reader): void {
  reader.reading.effects.push(
    commandEffect(reader, 'package', reader.reading.command === 'code_pred' ? ['equation'] : []),
  );
}
