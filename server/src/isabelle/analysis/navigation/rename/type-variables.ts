// Plans the rename of a type variable, which no name space holds.
import { parseCommand } from '../../../outer/grammar';
import { type Branch, children } from '../../../outer/grammar/tree';
import { grouped } from '../../../text/grouped';
import type { Steps } from '../../../text/steps';
import type { Doubt, RenamePlan } from './plan';
import {
  agreed,
  branchesIn,
  declaringCommand,
  factOf,
  idOf,
  MAX_ALIASES,
  type PlacedCommand,
  Refusal,
  refusalAt,
  type Sources,
  type Verdict,
} from './sources';
import type { Subject } from './subject';
import {
  type Head,
  headsAround,
  isInstantiatedType,
  mayBeInvented,
  type TypeVariableHit,
  typeVariablesIn,
  writes,
} from './type-scopes';

export function* planTypeVariable(subject: Subject, name: string, sources: Sources): Steps<RenamePlan> {
  const scopes = new Scopes(subject, sources);
  const shifts = mayBeInvented(subject.name) || mayBeInvented(name);
  if (shifts && scopes.owner.inherits)
    throw new Refusal(
      `Isabelle calls the types of the parameters that ${scopes.owner.locale!.name} imports 'a, 'b and so on. List them after "for", with types, first.`,
    );
  const edits: Omit<Doubt, 'reason'>[] = [];
  const doubts: Doubt[] = [];
  for (const [theory, source] of sources) {
    yield;
    const isHome = theory === idOf(subject.context);
    if (!isHome && !(scopes.owner.locale ? source.text.includes("'") : INSTANTIATES.test(source.text)))
      continue;
    const context = source.context();
    const start = isHome ? scopes.owner.place!.start : 0;
    const matters = (word: string, at: number): boolean =>
      (word === subject.name || word === name || (shifts && mayBeInvented(word))) &&
      (/^[^\s=]*\s*=/.test(source.text.slice(at, at + word.length + 40)) ||
        scopes.headsInside(context, at).length > 0);
    for (const hit of typeVariablesIn(context, { start, end: source.text.length }, matters)) {
      yield;
      const verdict = scopes.verdictOf(hit, name);
      const edit = { theory, start: hit.start, end: hit.end, text: name };
      if (verdict === 'yes') edits.push(edit);
      if (verdict === 'unsure') doubts.push({ ...edit, reason: reasonFor(hit) });
    }
  }
  return { edits: grouped(edits, ({ theory }) => theory), doubts };
}

const INSTANTIATES = /'[^\s="]+\s*=/;

function reasonFor(hit: TypeVariableHit): string {
  return isInstantiatedType(hit)
    ? 'in an instantiation of a fact that may have this variable'
    : 'among arguments that cannot be read';
}

class Scopes {
  readonly owner: Head;
  private readonly outer: readonly Head[];
  private readonly written = new Map<string, boolean>();

  constructor(
    private readonly subject: Subject,
    private readonly sources: Sources,
  ) {
    const heads = this.headsAt(subject.context, subject.start);
    this.owner = heads.find((head) => this.writes(head, subject.name))!;
    this.outer = heads.slice(0, heads.indexOf(this.owner));
  }

  /** The owner and the heads within it; none outside it. */
  headsInside(context: PlacedCommand['context'], offset: number): Head[] {
    const heads = this.headsAt(context, offset);
    const index = heads.findIndex(({ key }) => key === this.owner.key);
    return index < 0 ? [] : heads.slice(index);
  }

  /** Throws if the rename would change what the hit means. */
  verdictOf(hit: TypeVariableHit, name: string): Verdict {
    const refuse = (describe: (place: string) => string): never => {
      throw refusalAt(this.sources, idOf(hit.context), hit.start, describe);
    };
    const isOld = hit.name === this.subject.name;
    if (isInstantiatedType(hit)) {
      const verdict = this.ofInstantiation(hit, isOld);
      if (isOld || verdict === 'no') return verdict;
      return refuse((place) => `That may change which type ${hit.name} is instantiated in ${place}.`);
    }
    const heads = this.headsInside(hit.context, hit.start);
    if (heads.length === 0) return 'no';
    if (hit.name === name) refuse((place) => `That would capture the ${name} in ${place}.`);
    if (isOld && this.outer.some((head) => this.writes(head, name) || (head.infers && mayBeInvented(name))))
      refuse((place) => `In ${place}, ${name} may already be a type of the context.`);
    if (isOld) return hit.syntax?.leaf.kind === 'unknown' && !hit.reference ? 'unsure' : 'yes';
    const around = [...this.outer, ...heads];
    const fixing = around.findIndex((head) => this.writes(head, hit.name));
    const before = around.slice(this.outer.length, fixing < 0 ? undefined : fixing);
    if (before.some(({ infers }) => infers))
      refuse(
        (place) => `The ${hit.name} in ${place} may be a name that Isabelle chose, and would choose anew.`,
      );
    return 'no';
  }

  /** For a name but the old one, whether the fact may have it by Isabelle's choice. */
  private ofInstantiation(hit: TypeVariableHit, isOld: boolean): Verdict {
    const { command, base, ancestors } = hit.syntax!;
    const place = { context: hit.context, command, start: base, end: base + command.text.length };
    const ofFact = (at: PlacedCommand, reference: Branch, depth: number): Verdict => {
      const fact = factOf(at.context, at.start, reference);
      const target = fact?.targets.at(0);
      if (!target || depth > MAX_ALIASES) return 'unsure';
      const declared = declaringCommand(this.sources, target.entry, fact!.view);
      // A type variable is fixed in the facts of its own proof.
      if (!declared || target.entry.source) return 'no';
      const aliased = children(parseCommand(declared.command), 'factBinding').flatMap((each) =>
        branchesIn(each, 'factReference'),
      );
      if (aliased.length > 0)
        return aliased.every((each) => ofFact(declared, each, depth + 1) === 'no') ? 'no' : 'unsure';
      const heads = this.headsInside(declared.context, declared.start);
      const isFixedHere = heads.length > 1 && this.headsInside(at.context, at.start).length > 0;
      const isInstance =
        this.owner.place!.command.keyword?.name.includes('interpretation') && fact!.name.includes('.');
      if (heads.length === 0) return isInstance && isOld ? 'unsure' : 'no';
      if (!isOld) return heads.some((head) => this.writes(head, hit.name)) ? 'no' : 'unsure';
      const isPlain = !target.isDerived || /_def$/.test(target.name);
      return isPlain && !isFixedHere && (heads.length === 1 || !this.owner.locale) ? 'yes' : 'unsure';
    };
    const owner = ancestors.findLast(({ kind }) => kind === 'factReference' || kind === 'methodCall');
    if (!owner) return this.headsInside(hit.context, hit.start).length > 0 ? 'unsure' : 'no';
    const facts = [...(owner.kind === 'factReference' ? [owner] : []), ...branchesIn(owner, 'factReference')];
    const joined = facts.filter(({ start }) => owner.kind === 'methodCall' || base + start < hit.start);
    return agreed(joined.map((each) => ofFact(place, each, 0)));
  }

  private headsAt(context: PlacedCommand['context'], offset: number): Head[] {
    return headsAround(context, offset, (id) => this.sources.get(id)?.context());
  }

  private writes(head: Head, name: string): boolean {
    const key = `${name} ${head.key}`;
    if (!this.written.has(key)) this.written.set(key, writes(head, name));
    return this.written.get(key)!;
  }
}
