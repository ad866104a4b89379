// Finds the words that hold the old or the new name, and says of each what it has to do with the rename.
import type { Command } from '../../../outer/command';
import type { Entry } from '../../../semantics/names';
import type { Replacement, TextRange } from '../../../text/ranges';
import type { Steps } from '../../../text/steps';
import { refersTo, stemsFrom } from '../entity';
import { partsIn } from '../mentions';
import type { Reference } from '../reference';
import { caseVerdict, namesCaseOfRule } from './case-names';
import { companionsOf } from './companions';
import { doubtAbout } from './doubts';
import {
  bumpedParameter,
  isGoalParameter,
  isRenamedByTactic,
  lendsName,
  mayBeHidden,
  mayBeNamedAfter,
} from './goal-parameters';
import { isImplicitUse, isInstanceDefinition, isMethodModifier } from './implicit-uses';
import { instantiationAt, isInstantiation } from './instantiations';
import { repeatsListedCase } from './listed-cases';
import {
  commandAt,
  type Hit,
  hitAt,
  idOf,
  isWholeLeaf,
  Refusal,
  refusalAt,
  type Source,
  type Sources,
  type Verdict,
} from './sources';
import { pairedParameters } from './parameters';
import type { Doubt } from './plan';
import { isThroughPrefix, sharedPrefixes } from './prefixes';
import type { Subject } from './subject';

/** Of the old and the new name together, in comments too. */
const MAX_HITS = 200_000;
const UNSURE_CASE = 'in the name of a case, whose rule is not certain';

/** A word whose meaning is known, and must stay. */
export interface Use {
  readonly theory: string;
  readonly reference: Reference;
  /** Where it holds the old name, and which of those places get the new one. */
  readonly parts: TextRange[];
  renamed: readonly TextRange[];
}

export class Survey {
  /** The subject's, and those that change with it. */
  readonly declarations: Entry[];
  readonly uses: Use[] = [];
  /** The edits of words that are no references, and so cannot be checked. */
  readonly fixed: (Replacement & { theory: string })[] = [];
  readonly doubts: Doubt[] = [];
  /** By the `case` command. */
  private readonly cases = new Map<Command, Verdict>();

  constructor(
    private readonly subject: Subject,
    private readonly name: string,
    private readonly sources: Sources,
  ) {
    this.declarations = [...companionsOf(subject, sources), ...pairedParameters(subject, name, sources)];
  }

  *run(): Steps<void> {
    const { subject } = this;
    const bumped = bumpedParameter(subject, this.name);
    if (bumped)
      throw refusalAt(
        this.sources,
        idOf(subject.context),
        bumped.start,
        (place) => `That may rename the goal's parameter ${bumped.name} in ${place}.`,
      );
    const hits = yield* this.findHits();
    const old = hits.filter(({ isOld }) => isOld);
    if (!subject.entity) this.fixed.push({ ...this.editAt(subject), theory: idOf(subject.context) });
    for (const { theory, start } of subject.kind === 'prefix' ? sharedPrefixes(subject, this.sources) : [])
      this.fixed.push({ ...this.editAt({ start, end: start + subject.end - subject.start }), theory });
    const rules = old.filter(namesCaseOfRule);
    // The facts of a case follow its name, so the cases come first.
    for (const hit of old) if (hit.syntax?.leaf.kind === 'case') yield this.takeCase(hit, rules);
    for (const hit of hits) yield this.take(hit);
  }

  private *findHits(): Steps<Hit[]> {
    const { subject } = this;
    const { symbols } = subject.context.theory;
    const isLent = subject.kind === 'variable' && lendsName(subject);
    // The cases of `obtains` fix its variables under their own names.
    const isObtained = isLent && /\bobtains\b/.test(commandAt(subject.context, subject.start).command.text);
    const hits: Hit[] = [];
    for (const source of this.sources.values()) {
      yield;
      const namesGoals = isLent && (isObtained || /_tac\b|code_pred/.test(source.text));
      const parts = [subject.name, this.name]
        .flatMap((word) =>
          partsIn(source.text, word, symbols).map((part) => ({ part, isOld: word === subject.name })),
        )
        .filter(({ part }) => this.mayMatter(source, part, namesGoals))
        .sort((a, b) => a.part.start - b.part.start);
      if (hits.length + parts.length > MAX_HITS)
        throw new Refusal(
          `The old and the new name stand in more than ${MAX_HITS} places, which is too many to check.`,
        );
      for (const { part, isOld } of parts) yield void hits.push(hitAt(source.context(), part, isOld));
    }
    return hits;
  }

  /** Outside its scope, a name can only be instantiated, be that of a goal's parameter, or a method's modifier. */
  private mayMatter(source: Source, part: TextRange, namesGoals: boolean): boolean {
    const { subject } = this;
    if (this.isInScope(idOf(source), part)) return true;
    if (subject.kind !== 'variable')
      return subject.isExported && /^\s*:/.test(source.text.slice(part.end, part.end + 20));
    if (idOf(source) === idOf(subject.context)) return part.start >= subject.extent!.start;
    const before = source.text.slice(Math.max(0, part.start - 200), part.start);
    const isAssigned = /^[\d.]*"?\s*=/.test(source.text.slice(part.end, part.end + 20));
    return (isAssigned && /(where|and|_tac|[\])])\s*"?\??$/.test(before)) || namesGoals;
  }

  private isInScope(theory: string, { start }: TextRange): boolean {
    const { extent, context } = this.subject;
    return !extent || (theory === idOf(context) && extent.start <= start && start < extent.end);
  }

  private takeCase(hit: Hit, rules: readonly Hit[]): void {
    const verdict = hit.hasSuffix ? 'no' : caseVerdict(this.subject, hit, rules, this.sources);
    this.note(hit, verdict, UNSURE_CASE);
    if (hit.reference) this.cases.set(hit.syntax!.command, verdict);
  }

  /** Of a fact such as `Cons.IH`: whether its case is renamed. */
  private verdictOfCase(reference: Reference | undefined): Verdict | undefined {
    const entry = reference?.targets.at(0)?.entry;
    return entry?.kind === 'case' ? this.cases.get(entry.source!) : undefined;
  }

  private take(hit: Hit): void {
    const { subject, name } = this;
    const { reference, isOld, syntax } = hit;
    const theory = idOf(hit.context);
    const refuse = (describe: (place: string) => string): Refusal =>
      refusalAt(this.sources, theory, hit.start, describe);
    if (isInstantiation(hit)) {
      const found =
        subject.kind === 'variable' && instantiationAt(subject, this.declarations, name, hit, this.sources);
      // Another rule that is joined with the fact has the new name, and one of the two would be renumbered.
      if (found && !isOld && found.verdict !== 'no')
        throw refuse((place) => `That may change which variable ${name} is instantiated in ${place}.`);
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
      throw refuse(
        (place) => `${subject.name} in ${place} may be a parameter of the goal, which is named by a rule.`,
      );
    if (!isSubject && mayBeNamedAfter(subject, hit)) {
      if (!isOld)
        throw refuse((place) => `That may rename the goal's parameter ${reference!.name} in ${place}.`);
      return this.note(hit, 'unsure', 'where a parameter of the goal may be named after it');
    }
    if (isOld && isMethodModifier(subject, hit, this.sources)) return this.note(hit, 'yes', '');
    if (!isInScope) return;
    if (isSubject && subject.kind === 'variable' && mayBeHidden(subject, hit))
      return this.note(hit, 'unsure', 'after an induction, where it may be a parameter of the goal');
    if (isOld && !reference?.isDeclaration && this.verdictOfCase(reference) === 'unsure')
      return this.note(hit, 'unsure', UNSURE_CASE);
    if (isRenamedByTactic(hit) && subject.kind === 'variable' && subject.entity?.variable?.kind !== 'bound') {
      // It hides the variable from the methods after it, and must go on doing so.
      if (!isWholeLeaf(hit)) return;
      if (!isOld) throw refuse((place) => `In ${place}, ${name} already means something else.`);
      return this.note(hit, 'yes', '');
    }
    if (isOld && !reference && repeatsListedCase(subject, hit)) return this.note(hit, 'yes', '');
    const isInstance = isOld && subject.entity ? isInstanceDefinition(subject, hit) : undefined;
    if (isInstance !== undefined) return this.note(hit, isInstance ? 'yes' : 'no', '');
    if (isOld && isImplicitUse(subject, hit)) return this.note(hit, 'yes', '');
    const isOfCase = syntax?.leaf.kind === 'case' || subject.kind === 'case';
    const reason = isOld && !isOfCase && doubtAbout(subject, this.declarations, hit);
    if (reason) return this.note(hit, 'unsure', reason);
    if (isOld && reference?.isGuess && isSubject) return this.note(hit, 'yes', '');
    if (!reference || reference.isGuess) return;
    const last = this.uses.at(-1);
    const isSame = last?.theory === theory && last.reference.start === reference.start;
    const use = isSame ? last : { theory, reference, parts: [], renamed: [] };
    if (!isSame) this.uses.push(use);
    if (!isOld || hit.end > reference.end) return;
    use.parts.push(hit);
    // Of the parts that are the old name, a prefix is the first, and anything else the last.
    const isBetter = use.renamed.length === 0 || (!hit.hasSuffix && subject.kind !== 'prefix');
    if (isSubject && !reference.notations && isBetter) use.renamed = [hit];
  }

  private isSubject(reference: Reference): boolean {
    const { entity } = this.subject;
    if (this.verdictOfCase(reference) === 'yes' || isThroughPrefix(this.subject, reference)) return true;
    return entity?.variable
      ? refersTo(reference, entity)
      : this.declarations.some((entry) => stemsFrom(reference, entry));
  }

  private note(hit: Hit, verdict: Verdict, reason: string, edit = this.editAt(hit)): void {
    const theory = idOf(hit.context);
    if (verdict === 'yes') this.fixed.push({ ...edit, theory });
    else if (verdict === 'unsure') this.doubts.push({ ...edit, theory, reason });
  }

  private editAt({ start, end }: TextRange): Replacement {
    return { start, end, text: this.name };
  }
}
