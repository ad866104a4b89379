// Commands that change notation, or how names are accessed.
import { andList, signature } from './clauses';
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
      const { mixfix } = signature(reader);
      if (mixfix) notations.push({ subject, mixfix, removes: command.startsWith('no_') });
    }
  };
}

const ARROWS = ['==', '=>', '<=', '\\<rightleftharpoons>', '\\<rightharpoonup>', '\\<leftharpoondown>'];

export function translations(reader: Reader): void {
  for (;;) {
    reader.skipGroup('(');
    const left = reader.namedText();
    const printsOnly = reader.at('<=') || reader.at('\\<leftharpoondown>');
    if (!left || !reader.acceptAny(...ARROWS)) return;
    reader.skipGroup('(');
    const right = reader.namedText();
    if (right && !printsOnly) reader.reading.translations.push([left, right]);
  }
}

/** `syntax_consts "_a" "_b" ⇌ c d and …` */
export function syntaxDependencies(space: 'constant' | 'type'): (reader: Reader) => void {
  return (reader) =>
    andList(reader, () => {
      const { mentions, translations: pairs } = reader.reading;
      const first = mentions.length;
      while (reader.mention('constant'));
      const syntax = mentions.slice(first);
      const meaning = reader.acceptAny(...ARROWS) && reader.mention(space);
      if (meaning) for (const name of syntax) pairs.push([name, meaning]);
      while (reader.mention(space));
    });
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
    if (reader.accept('=')) reader.mention(space);
  };
}

/** A command that only names things, such as `code_datatype` or `termination`. */
export function mentions(space: Space): (reader: Reader) => void {
  return (reader) => {
    reader.skipGroup('(');
    while (reader.mention(space));
  };
}
