// Commands that change notation, or how names are accessed.
import { detach } from '../../text/detach';
import { andList, signature } from './clauses';
import type { TranslationSide } from './definitions';
import type { Reader } from './reader';
import type { Space } from './reading';

/** `(ASCII)`, `(input)`, `(latex output)` */
export function printMode(reader: Reader): void {
  if (!reader.accept('(')) return;
  const mode = reader.name()?.name ?? '';
  reader.mode = reader.accept('output') ? `${mode} output`.trim() : mode;
  reader.accept(')');
}

/** `notation`, `type_notation`, `write`, `no_syntax` and the other negations. */
export function notation(space: 'constant' | 'type'): (reader: Reader) => void {
  return (reader) => {
    const { command, notations } = reader.reading;
    printMode(reader);
    for (let subject; (subject = reader.mention(space)); reader.accept('and')) {
      const { type, mixfix } = signature(reader);
      if (mixfix) notations.push({ subject, mixfix, type, removes: command.startsWith('no_') });
    }
  };
}

const PARSE_ARROWS = ['=>', '\\<rightharpoonup>'];
const PRINT_ARROWS = ['<=', '\\<leftharpoondown>'];
export const ARROWS = ['==', '\\<rightleftharpoons>', ...PARSE_ARROWS, ...PRINT_ARROWS];

function translationSide(reader: Reader): TranslationSide | undefined {
  const root = reader.accept('(') ? reader.name()?.name : undefined;
  reader.accept(')');
  const pattern = reader.text();
  return pattern && { root, pattern: reader.source(pattern) };
}

export function translations(reader: Reader): void {
  const removes = reader.reading.command.startsWith('no_');
  for (;;) {
    const start = reader.offset;
    const left = translationSide(reader);
    const arrow = left && ARROWS.find((each) => reader.accept(each));
    const right = arrow && translationSide(reader);
    if (!right) return;
    const [parses, prints] = [!PRINT_ARROWS.includes(arrow), !PARSE_ARROWS.includes(arrow)];
    reader.reading.translations.push({ left, right, parses, prints, removes, ...reader.since(start) });
  }
}

/** `syntax_consts "_a" "_b" ⇌ c d and …` */
export function syntaxDependencies(space: 'constant' | 'type'): (reader: Reader) => void {
  return (reader) => {
    const names = (of: Space): string[] => {
      const found: string[] = [];
      for (let name; (name = reader.mention(of));) found.push(detach(name.name));
      return found;
    };
    andList(reader, () => {
      const constants = names('constant');
      const subjects = reader.acceptAny(...ARROWS) ? names(space) : [];
      for (const syntax of subjects.length > 0 ? constants : [])
        reader.reading.effects.push({ kind: 'syntax-dependency', syntax, space, subjects });
    });
  };
}

export function hide(space: Space): (reader: Reader) => void {
  return (reader) => {
    reader.reading.open = reader.skipGroup('(');
    while (reader.mention(space));
  };
}

export function alias(space: 'constant' | 'type'): (reader: Reader) => void {
  return (reader) => {
    const name = reader.name();
    if (name) reader.declare(name, space === 'type' ? 'type' : 'abbreviation');
    const meaning = reader.accept('=') && reader.mention(space);
    if (name && meaning) reader.propositions.push(`${name.name} \\<equiv> ${meaning.name}`);
    reader.defineUntyped();
  };
}

/** A command that only names things, such as `code_datatype` or `termination`. */
export function mentions(space: Space): (reader: Reader) => void {
  return (reader) => {
    reader.skipGroup('(');
    while (reader.mention(space));
  };
}
