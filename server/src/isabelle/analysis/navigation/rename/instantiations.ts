// A fact's variables become schematic ones of the same names, which `fact[where x = …]` and `rule_tac x = … in fact` use.
import { children, textOf } from '../../../outer/grammar/tree';
import type { Entry } from '../../../semantics/names';
import { type Replacement, shifted } from '../../../text/ranges';
import { agreed, type Hit, type Sources, type Verdict } from './sources';
import type { Subject } from './subject';
import { Tracer } from './tracer';

export function isInstantiation({ syntax }: Hit): boolean {
  const [outer, parent] = syntax?.ancestors.slice(-2) ?? [];
  return (
    syntax?.leaf.kind === 'variableName' && parent?.kind === 'instantiation' && outer.kind !== 'instance'
  );
}

/** Isabelle reads `k2` as the second variant of `k`, so that name is written `?k2.0`. */
function endsInIndex(name: string): boolean {
  return /(?<!\\<\^sub>)\d$/.test(name);
}

/** Whether the fact has the subject among its variables. The edit is for a hit of the old name. */
export function instantiationAt(
  subject: Subject,
  declarations: readonly Entry[],
  name: string,
  hit: Hit,
  sources: Sources,
): { verdict: Verdict; edit: Replacement } | undefined {
  const { command, base, leaf, ancestors } = hit.syntax!;
  const [, mark, stem, dotted] = /^(\??)(.*?)(?:\.(\d+))?$/.exec(textOf(command, leaf))!;
  const variant = dotted === undefined && endsInIndex(stem) ? /(?<!\\<\^sub>)\d+$/.exec(stem)![0] : '';
  if (stem.slice(0, stem.length - variant.length) !== (hit.isOld ? subject.name : name)) return undefined;
  const index = dotted ?? (variant || '0');
  const isPlain = index === '0' && !endsInIndex(name) && (dotted === undefined || endsInIndex(stem));
  const text = isPlain ? (dotted === undefined ? mark : '') + name : `?${name}.${index}`;
  const owner = ancestors.findLast(({ kind }) => kind === 'factReference' || kind === 'methodCall');
  const facts = owner?.kind === 'methodCall' ? children(owner, 'factReference') : owner ? [owner] : [];
  const tracer = new Tracer(subject, declarations, sources);
  const place = { context: hit.context, command, start: base, end: base + command.text.length };
  // In `lemma a[where x = …]: …` and `lemmas a[where x = …] = …`, the attribute is applied to the command's own fact.
  const verdict = owner
    ? agreed(facts.map((fact) => tracer.through(place, fact, leaf.start, 0)))
    : tracer.ofOwnFact(place);
  // A variant is numbered by how rules were joined.
  const isSure = verdict === 'no' || index === '0';
  return {
    verdict: isSure ? verdict : 'unsure',
    edit: { ...shifted({ start: leaf.start, end: leaf.end }, base), text },
  };
}
