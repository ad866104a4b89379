// Plans a rename. The declaration is changed in a copy of the theories, and then every word that holds the old or the
// new name must mean there what it meant before. A word that does not gets the new name, if that mends it.
import { resolve } from '../../../names/resolve';
import { sameItems } from '../../../names/same-value';
import type { Entry } from '../../../names/summary';
import { contextAt } from '../../../outer/context';
import { decode, encode } from '../../../symbols/codec';
import { grouped } from '../../../text/grouped';
import { applyReplacements, type Replacement, shifted, type TextRange } from '../../../text/ranges';
import type { Steps } from '../../../text/steps';
import { refersTo, stemsFrom } from '../entity';
import { referenceAt } from '../lookup';
import { partsIn } from '../mentions';
import type { Reference } from '../reference';
import { caseVerdict } from './case-names';
import { type Clash, duplicateOf, pairingOf, takenPrefix } from './clashes';
import { companionsOf } from './companions';
import { doubtAbout } from './doubts';
import { Draft, type Edits, meaningOf, meaningOfBinding } from './draft';
import { isGoalParameter, isRenamedByTactic, lendsName, mayBeNamedAfter } from './goal-parameters';
import { instantiationAt, isInstantiation } from './instantiations';
import { isKeyword } from './new-name';
import { type Hit, hitAt, idOf, Refusal, type Source, type Sources, type Verdict, viewOf } from './sources';
import type { Subject } from './subject';

/** Of the old and the new name together, in comments too. */
export const MAX_HITS = 200_000;
/** A name may depend on another that is mended only in the next round, as that of a locale's fact does on a prefix. */
const MAX_ROUNDS = 5;
/** Nobody writes a word that holds one name more often. */
const MAX_PARTS = 6;

/** An edit that may or may not be right. */
export interface Doubt extends Replacement {
  readonly theory: string;
  /** Follows "it stands". */
  readonly reason: string;
}

export interface RenamePlan {
  readonly edits: Edits;
  readonly doubts: readonly Doubt[];
}

/** A word whose meaning is known, and must stay. */
interface Use {
  readonly theory: string;
  readonly reference: Reference;
  /** Where it holds the old name, and which of those places get the new one. */
  readonly parts: TextRange[];
  renamed: readonly TextRange[];
}

/** `name` is from `newName`. Throws a `Refusal`. */
export function planRename(subject: Subject, name: string, sources: Sources): Steps<RenamePlan> {
  return new Planner(subject, name, sources).plan();
}

class Planner {
  private readonly declarations: Entry[];
  private readonly uses: Use[] = [];
  /** The edits of words that are no references, and so cannot be checked. */
  private readonly fixed: (Replacement & { theory: string })[] = [];
  private readonly doubts: Doubt[] = [];

  constructor(
    private readonly subject: Subject,
    private readonly name: string,
    private readonly sources: Sources,
  ) {
    this.declarations = companionsOf(subject, sources);
  }

  *plan(): Steps<RenamePlan> {
    const { subject, name, sources } = this;
    if (name === subject.name) return { edits: new Map(), doubts: [] };
    this.refuse(
      subject.kind === 'prefix' ? takenPrefix(subject, name, sources) : pairingOf(subject, name, sources),
    );
    const hits = yield* this.findHits();
    const old = hits.filter(({ isOld }) => isOld);
    if (!subject.entity) this.fixed.push({ ...this.editAt(subject), theory: idOf(subject.context) });
    // The facts of a case follow its name, so the cases come first.
    for (const hit of old) if (hit.syntax?.leaf.kind === 'case') yield this.takeCase(hit, old);
    for (const hit of hits) yield this.take(hit);
    for (let round = 1; ; round++) {
      const edits = this.edits();
      const draft = new Draft(sources, subject, name);
      for (const [id, own] of edits) {
        if (isKeyword(sources.get(id)!.context().theory, name))
          throw new Refusal(`${this.shown(name)} is a keyword in ${sources.get(id)!.summary.theory.name}.`);
        yield draft.apply(id, own);
      }
      this.refuse(duplicateOf(subject, this.declarations, sources, draft));
      const changed = yield* this.changedUses(draft);
      if (changed.length === 0) return { edits, doubts: this.doubts };
      const mended = changed.filter((use) => this.mend(use, draft));
      if (mended.length === 0 || round === MAX_ROUNDS) throw this.refusalFor(changed[0]);
    }
  }

  private *findHits(): Steps<Hit[]> {
    const { subject } = this;
    const { symbols } = subject.context.theory;
    const hits: Hit[] = [];
    for (const source of this.sources.values()) {
      yield;
      const parts = [subject.name, this.name]
        .flatMap((word) =>
          partsIn(source.text, word, symbols).map((part) => ({ part, isOld: word === subject.name })),
        )
        .filter(({ part }) => this.mayMatter(source, part))
        .sort((a, b) => a.part.start - b.part.start);
      if (hits.length + parts.length > MAX_HITS)
        throw new Refusal(
          `The old and the new name stand in more than ${MAX_HITS} places, which is too many to check.`,
        );
      for (const { part, isOld } of parts) yield void hits.push(hitAt(source.context(), part, isOld));
    }
    return hits;
  }

  /** Outside its scope, a variable's name can only be instantiated, or be that of a goal's parameter. */
  private mayMatter(source: Source, part: TextRange): boolean {
    const { subject } = this;
    if (this.isInScope(idOf(source), part)) return true;
    if (subject.kind !== 'variable') return false;
    if (idOf(source) === idOf(subject.context)) return part.start >= subject.extent!.start;
    const before = source.text.slice(Math.max(0, part.start - 200), part.start);
    const isAssigned = /^[\d.]*"?\s*=/.test(source.text.slice(part.end, part.end + 20));
    return (
      (isAssigned && /(where|and|_tac|[\])])\s*"?\??$/.test(before)) ||
      (/_tac\b/.test(before) && lendsName(subject))
    );
  }

  private isInScope(theory: string, { start }: TextRange): boolean {
    const { extent, context } = this.subject;
    return !extent || (theory === idOf(context) && extent.start <= start && start < extent.end);
  }

  private takeCase(hit: Hit, hits: readonly Hit[]): void {
    const verdict = hit.hasSuffix ? 'no' : caseVerdict(this.subject, hit, hits, this.sources);
    this.note(hit, verdict, 'in the name of a case, whose rule is not certain');
    const entry = hit.reference?.targets.at(0)?.entry;
    if (verdict === 'yes' && entry) this.declarations.push(entry);
    if (verdict !== 'unsure' || !entry) return;
    for (const other of hits)
      if (other !== hit && other.reference && stemsFrom(other.reference, entry))
        this.note(other, 'unsure', 'in the name of a case, whose rule is not certain');
  }

  private take(hit: Hit): void {
    const { subject, name } = this;
    const { reference, isOld, syntax } = hit;
    const theory = idOf(hit.context);
    if (isInstantiation(hit)) {
      const found = isOld && subject.kind === 'variable' && instantiationAt(subject, name, hit, this.sources);
      if (found)
        this.note(
          hit,
          found.verdict,
          'in an instantiation of a fact that may have this variable',
          found.edit,
        );
      return;
    }
    const isInScope = this.isInScope(theory, hit);
    const isSubject = isInScope && reference !== undefined && this.isSubject(reference);
    if (isSubject && isGoalParameter(hit))
      throw new Refusal(
        `${this.shown(subject.name)} in ${this.placeOf(theory, hit.start)} may be a parameter of the goal, which is named by a rule.`,
      );
    if (!isSubject && mayBeNamedAfter(subject, hit)) {
      if (!isOld)
        throw new Refusal(
          `That may rename the goal's parameter ${this.shown(reference!.name)} in ${this.placeOf(theory, hit.start)}.`,
        );
      return this.note(hit, 'unsure', 'where a parameter of the goal may be named after it');
    }
    if (!isInScope) return;
    if (isRenamedByTactic(hit) && subject.kind === 'variable' && subject.entity?.variable?.kind !== 'bound') {
      // It hides the variable from the methods after it, and must go on doing so.
      if (!this.isWhole(hit)) return;
      if (!isOld)
        throw new Refusal(
          `In ${this.placeOf(theory, hit.start)}, ${this.shown(name)} already means something else.`,
        );
      return this.note(hit, 'yes', '');
    }
    const reason = isOld && syntax?.leaf.kind !== 'case' && doubtAbout(subject, this.declarations, hit);
    if (reason) return this.note(hit, 'unsure', reason);
    if (isOld && (reference?.isGuess ? isSubject : !reference && this.isNamedByKeyword(hit)))
      return this.note(hit, 'yes', '');
    if (!reference || reference.isGuess) return;
    const last = this.uses.at(-1);
    const isSame = last?.theory === theory && last.reference.start === reference.start;
    const use = isSame ? last : { theory, reference, parts: [], renamed: [] };
    if (!isSame) this.uses.push(use);
    if (!isOld || hit.end > reference.end) return;
    use.parts.push(hit);
    if (isSubject && !reference.notations && (!hit.hasSuffix || use.renamed.length === 0))
      use.renamed = [hit];
  }

  private isSubject(reference: Reference): boolean {
    const { entity } = this.subject;
    return entity?.variable
      ? refersTo(reference, entity)
      : this.declarations.some((entry) => stemsFrom(reference, entry));
  }

  private isWhole({ syntax, start, end }: Hit): boolean {
    return syntax !== undefined && syntax.leaf.end - syntax.leaf.start === end - start;
  }

  /** `@{theory A}`, and the `rules:` of a method that declares `named_theorems rules`. */
  private isNamedByKeyword(hit: Hit): boolean {
    const { kind, entity } = this.subject;
    const { context, syntax, start, end } = hit;
    if (kind === 'theory')
      return (
        contextAt(context.theory, start).antiquotation?.name === 'theory' &&
        !/^[\w'.-]/.test(context.theory.source.slice(end, end + 1)) &&
        !/[\w-]/.test(context.theory.source.slice(start - 1, start))
      );
    const entry = entity?.binding?.entry;
    if (!entry?.derived?.attribute || syntax?.leaf.kind !== 'keyword' || !this.isWhole(hit)) return false;
    const call = syntax.ancestors.at(-1)!;
    const method =
      call.kind === 'methodCall' && referenceAt(context, syntax.base + call.start)?.targets.at(0);
    return !!method && this.sources.has(method.entry.theory.id) && viewOf(hit).scope.sees(entry);
  }

  private note(hit: Hit, verdict: Verdict, reason: string, edit = this.editAt(hit)): void {
    const theory = idOf(hit.context);
    if (verdict === 'yes') this.fixed.push({ ...edit, theory });
    else if (verdict === 'unsure') this.doubts.push({ ...edit, theory, reason });
  }

  private editAt({ start, end }: TextRange): Replacement {
    return { start, end, text: this.name };
  }

  private edits(): Edits {
    const all = this.uses.flatMap(({ theory, renamed }) =>
      renamed.map((part) => ({ ...this.editAt(part), theory })),
    );
    return new Map(
      [...grouped([...all, ...this.fixed], ({ theory }) => theory)].map(([id, edits]) => [
        id,
        [...new Map(edits.map(({ start, end, text }) => [start, { start, end, text }])).values()].sort(
          (a, b) => a.start - b.start,
        ),
      ]),
    );
  }

  private *changedUses(draft: Draft): Steps<Use[]> {
    const changed: Use[] = [];
    // Two free variables differ by their names alone, so the renamed one must stay apart from any other.
    const merged = new Map<string, boolean>();
    for (const use of this.uses) {
      yield;
      const { theory, reference } = use;
      const move = draft.moveIn(theory);
      const now = referenceAt(draft.context(theory), move(reference.start));
      const key =
        now?.variable && !now.variable.binder && `${theory} ${now.name} ${now.variable.extent.start}`;
      const isEdited = use.renamed.length > 0;
      if (key && !merged.has(key)) merged.set(key, isEdited);
      if (!now || meaningOf(reference, move) !== meaningOf(now) || (key && merged.get(key) !== isEdited))
        changed.push(use);
    }
    return changed;
  }

  /** Tries the new name in each choice of the word's parts. */
  private mend(use: Use, draft: Draft): boolean {
    const { theory, reference, parts } = use;
    const target = reference.targets.at(0);
    if (!target || reference.notations || parts.length > MAX_PARTS) return false;
    const move = draft.moveIn(theory);
    const view = viewOf({ context: draft.context(theory), start: move(reference.start) });
    const { source, symbols } = reference.view.context.theory;
    const written = source.slice(reference.start, reference.end);
    const wanted = meaningOf(reference, move);
    for (let choice = 0; choice < 2 ** parts.length; choice++) {
      const renamed = parts.filter((_, index) => choice & (1 << index));
      if (sameItems(renamed, use.renamed)) continue;
      const word = applyReplacements(
        written,
        renamed.map((part) => shifted(this.editAt(part), -reference.start)),
      );
      if (meaningOfBinding(resolve(view.scope, target.space, encode(word, symbols)).at(0), view) !== wanted)
        continue;
      use.renamed = renamed;
      return true;
    }
    return false;
  }

  private refusalFor({ theory, reference, renamed }: Use): Refusal {
    const place = this.placeOf(theory, reference.start);
    return new Refusal(
      renamed.length > 0
        ? `In ${place}, ${this.shown(this.name)} already means something else.`
        : `That would capture the ${this.shown(reference.name)} in ${place}.`,
    );
  }

  private refuse(clash: Clash | undefined): void {
    if (clash) throw new Refusal(this.shown(clash.describe(this.placeOf(clash.theory, clash.offset))));
  }

  private placeOf(id: string, offset: number): string {
    const { theory, summary } = this.sources.get(id)!.context();
    const line = `line ${theory.source.lineAt(offset) + 1}`;
    return this.sources.size > 1 ? `${line} of ${summary.theory.name}` : line;
  }

  private shown(text: string): string {
    return decode(text, this.subject.context.theory.symbols);
  }
}
