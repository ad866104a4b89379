// Commands that change notation, or how names are accessed.
import { child, children, keywordIn, type Leaf } from '../../outer/grammar/tree';
import { plainRange, variablesOf } from './clauses';
import type { TranslationSide } from './definitions';
import type { Reader } from './reader';
import type { Space } from './reading';

/** `notation`, `type_notation`, `write`, `no_syntax` and the other negations. */
export function notation(reader: Reader): void {
  for (const each of children(reader.tree, 'notation')) {
    const leaf = child(each, 'constant') ?? child(each, 'typeName');
    const { type, mixfix } = reader.signature(each);
    if (!leaf || !mixfix) continue;
    const subject = { ...reader.named(leaf), space: leaf.kind === 'constant' ? 'constant' : 'type' } as const;
    reader.reading.notations.push({ subject, mixfix, type, removes: reader.removes });
  }
}

export function syntax(reader: Reader): void {
  for (const { binding, type, mixfix } of variablesOf(reader, child(reader.tree, 'constants'))) {
    reader.declare(binding, 'syntax', { type, mixfix });
    if (binding.start < binding.end || !mixfix) continue;
    const subject = { ...reader.named(binding), space: 'constant' } as const;
    reader.reading.notations.push({ subject, mixfix, type, removes: false });
  }
}

export function translations(reader: Reader): void {
  for (const rule of children(reader.tree, 'translation')) {
    const sides: TranslationSide[] = [];
    let root: Leaf | undefined;
    for (const node of rule.children) {
      if (node.kind === 'name') root = node;
      if (node.kind !== 'astPattern') continue;
      sides.push({ root: reader.name(root), pattern: reader.source(node) });
      root = undefined;
    }
    const both = keywordIn(rule, '\\<rightleftharpoons>');
    const parses = !!(both ?? keywordIn(rule, '\\<rightharpoonup>'));
    const prints = !!(both ?? keywordIn(rule, '\\<leftharpoondown>'));
    const [left, right] = sides;
    if (right && (parses || prints))
      reader.reading.translations.push({
        left,
        right,
        parses,
        prints,
        removes: reader.removes,
        ...plainRange(rule),
      });
  }
}

/** `syntax_consts "_a" "_b" ⇌ c d and …` */
export function syntaxDependencies(space: 'constant' | 'type'): (reader: Reader) => void {
  return (reader) => {
    for (const each of children(reader.tree, 'dependency')) {
      const arrow = keywordIn(each, '\\<rightleftharpoons>')?.start ?? each.end;
      const leaves = [...children(each, 'constant'), ...children(each, 'typeName')];
      const subjects = leaves.filter(({ start }) => start > arrow).map((leaf) => reader.name(leaf));
      for (const leaf of subjects.length > 0 ? leaves.filter(({ start }) => start < arrow) : [])
        reader.reading.effects.push({
          kind: 'syntax-dependency',
          syntax: reader.name(leaf),
          space,
          subjects,
        });
    }
  };
}

export function hide(space: Space): (reader: Reader) => void {
  return (reader) => {
    const { tree, reading } = reader;
    const leaves = tree.children.filter((node): node is Leaf =>
      /^(constant|typeName|class|fact)$/.test(node.kind),
    );
    reading.hiding = {
      space,
      names: leaves.map((leaf) => reader.named(leaf)),
      open: !!keywordIn(tree, 'open'),
    };
  };
}

export function alias(reader: Reader): void {
  const { tree } = reader;
  const [binding, meaning] = [child(tree, 'binding'), child(tree, 'constant')];
  reader.declare(binding, tree.grammar === 'type_alias' ? 'type' : 'abbreviation');
  reader.defineUntyped(
    binding && meaning ? [`${reader.name(binding)} \\<equiv> ${reader.name(meaning)}`] : [],
  );
}
