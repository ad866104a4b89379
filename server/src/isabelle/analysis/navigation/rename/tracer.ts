import { parseCommand } from '../../../outer/grammar';
import { type Branch, child, children, leafAt } from '../../../outer/grammar/tree';
import { type Entry, resolve, stepsOf } from '../../../semantics/names';
import { shifted, type TextRange } from '../../../text/ranges';
import { type Entity, entityOf, refersTo, stemsFrom } from '../entity';
import { statementRange } from '../extents';
import { callAround, referenceAt } from '../lookup';
import type { Reference } from '../reference';
import { mentionsCommand } from './goal-parameters';
import {
  agreed,
  branchesIn,
  commandAt,
  declaringCommand,
  factOf,
  idOf,
  MAX_ALIASES,
  partsWithin,
  type PlacedCommand,
  sameCommand,
  type Sources,
  type Verdict,
  viewOf,
} from './sources';
import type { Subject } from './subject';

const PASSES_FACTS_ON = /^(lemmas|theorems|note|supply|from|with)$/;

/** Follows a fact back to the statements that it comes from, to see whether its `?x` is the subject. */
export class Tracer {
  private readonly entity: Entity;
  /** Where the variable is bound or fixed, or first stated. */
  private readonly home: PlacedCommand;

  constructor(
    private readonly subject: Subject,
    private readonly declarations: readonly Entry[],
    private readonly sources: Sources,
  ) {
    this.entity = subject.entity!;
    const { variable } = this.entity;
    this.home = commandAt(subject.context, variable?.kind === 'free' ? variable.extent.start : subject.start);
  }

  /** Of a fact with those of its attributes that come before `limit`. */
  through(place: PlacedCommand, fact: Branch, limit: number, depth: number): Verdict {
    const named = factOf(place.context, place.start, fact);
    const selection = child(fact, 'selection');
    const index = selection && Number(place.command.text.slice(selection.start + 1, selection.end - 1));
    const own = named ? this.ofFact(named, index, depth) : this.withinStatement(place);
    const calls = children(child(fact, 'attributes'), 'attributeCall').filter(({ end }) => end <= limit);
    const joined = calls.flatMap((call) => children(call, 'factReference'));
    const others = joined.map((other) => this.through(place, other, Infinity, depth + 1));
    const given = calls.flatMap((call) => this.variablesIn(place.context, shifted(call, place.start)));
    if (given.some((variable) => variable.variable?.kind === 'free' && this.isSubject(variable) && depth > 0))
      return sameCommand(place, this.home) ? 'yes' : 'unsure';
    if (own === 'no') return others.some((verdict) => verdict !== 'no') ? 'unsure' : 'no';
    // A quantified variable may have been replaced by another rule's, as in `a[THEN spec, where x = …]`.
    const isReplaced =
      this.entity.variable?.kind === 'bound' &&
      calls.some((call) => callAround(place.command, [call]) === 'THEN');
    return isReplaced || given.some(({ variable }) => variable?.kind === 'free') ? 'unsure' : own;
  }

  ofOwnFact(place: PlacedCommand): Verdict {
    const aliased = children(parseCommand(place.command), 'factBinding').flatMap((each) =>
      children(each, 'factReference'),
    );
    return aliased.length > 0
      ? agreed(aliased.map((fact) => this.through(place, fact, Infinity, 1)))
      : this.amongVariables(place, place);
  }

  private ofFact(fact: Reference, index: number | undefined, depth: number): Verdict {
    const target = fact.targets.at(0);
    const here = commandAt(fact.view.context, fact.start);
    if (!target || depth > MAX_ALIASES) return this.isAbout(fact) ? 'unsure' : 'no';
    const { entry } = target;
    const declared = declaringCommand(this.sources, entry, fact.view);
    if (!declared) return 'no';
    const keyword = declared.command.keyword?.name ?? '';
    if (entry.kind === 'case') return this.ofCase(fact);
    if (/^(\{|also|finally|moreover)$/.test(keyword)) return this.withinStatement(here);
    const tree = parseCommand(declared.command);
    const around = leafAt(tree, entry.offset)?.ancestors ?? [];
    const alias =
      around.findLast(({ kind }) => kind === 'factBinding') ??
      (PASSES_FACTS_ON.test(keyword) ? tree : undefined);
    if (alias) {
      if (this.isFixedBy(declared)) return 'yes';
      const all = [alias, ...children(alias, 'factBinding')].flatMap((each) =>
        children(each, 'factReference'),
      );
      const chosen = index !== undefined && all.length > 1 && index <= all.length ? [all[index - 1]] : all;
      const verdict = agreed(chosen.map((each) => this.through(declared, each, Infinity, depth + 1)));
      return verdict === 'no' && this.isExportedBy(fact, declared) ? 'yes' : verdict;
    }
    if (this.isExportedBy(fact, declared)) return 'yes';
    if (/^(inductive_(cases|simps)|fun_cases)$/.test(keyword) && !sameCommand(declared, this.home))
      return mentionsCommand(declared.context, declared, this.home) ? 'unsure' : 'no';
    if (!sameCommand(declared, this.home)) return 'no';
    const equations = children(tree, 'equation');
    if (target.isDerived && equations.length > 0)
      return this.ofSpecification(declared, equations, target.name, index);
    const range = this.statementOf(entry, around, tree, index);
    return this.amongVariables(declared, shifted(range, declared.start), entry.source !== undefined);
  }

  /** The part of a command that states one of its facts. */
  private statementOf(
    entry: Entry,
    around: readonly Branch[],
    tree: Branch,
    index: number | undefined,
  ): TextRange {
    const own =
      around.findLast(({ kind }) => kind === 'equation') ?? around.findLast(({ kind }) => kind === 'clause');
    const isAssumed = around.some(({ kind }) => kind === 'assumes' || kind === 'if' || kind === 'defines');
    if (own && (own.kind === 'equation' || isAssumed || entry.source))
      return isAssumed || own.kind === 'equation' ? own : tree;
    if (!isAssumed) return tree;
    const kind = around.at(-1)!.kind;
    const assumed = children(tree, kind)
      .flatMap((each) => branchesIn(each, 'clause'))
      .flatMap((clause) => children(clause, 'proposition'));
    return (
      (index !== undefined && assumed[index - 1]) || {
        start: around.at(-1)!.start,
        end: assumed.at(-1)?.end ?? tree.end,
      }
    );
  }

  private ofSpecification(
    place: PlacedCommand,
    equations: readonly Branch[],
    fact: string,
    index: number | undefined,
  ): Verdict {
    const verdicts = equations.map((each) => this.amongVariables(place, shifted(each, place.start)));
    const isStated =
      /^(p?simps|intros)$|_def$/.test(fact) &&
      !(fact === 'simps' && /inductive/.test(place.command.keyword!.name));
    if (!isStated) return verdicts.includes('yes') || verdicts.includes('unsure') ? 'unsure' : 'no';
    // `fun` splits overlapping equations, which shifts the numbers of all after the first.
    const keepsNumbers = index === 1 || place.command.keyword!.name !== 'fun';
    if (index !== undefined && keepsNumbers && index <= verdicts.length) return verdicts[index - 1];
    const stating = equations.filter(
      (each) => this.variablesIn(place.context, shifted(each, place.start)).length > 0,
    );
    return agreed(stating.map((each) => verdicts[equations.indexOf(each)]));
  }

  /** Which of the variables with the name in a statement is its `?x`. Within its proof, the free ones are still fixed. */
  private amongVariables({ context }: PlacedCommand, range: TextRange, isLocal = false): Verdict {
    const all = this.variablesIn(context, range);
    const isOwn = ({ variable, targets }: Reference): boolean => {
      const entry = targets.at(0)?.entry;
      if (variable) return variable.kind === 'free' && !isLocal;
      const found = entry?.source && leafAt(parseCommand(entry.source), entry.offset);
      return (
        !!found &&
        entry.source === commandAt(context, range.start).command &&
        (!isLocal || found.ancestors.some(({ kind }) => kind === 'for'))
      );
    };
    const bound = all.filter(({ variable }) => variable?.kind === 'bound');
    const candidates =
      [all.filter(isOwn), bound.filter(isOutermost), bound].find(({ length }) => length > 0) ?? [];
    return agreed(candidates.map((each) => (this.isSubject(each) ? 'yes' : 'no')));
  }

  /** The hypotheses of an induction are general in the variables after `arbitrary:`, and in those of its rule. */
  private ofCase(fact: Reference): Verdict {
    const { entry } = fact.targets[0];
    const step = [...stepsOf(fact.view.scope.locals)].find(({ command }) => command === entry.source);
    const general = step?.unnamed.find(({ name }) => name === this.subject.name);
    const declared =
      general && declaringCommand(this.sources, { ...entry, source: general.source }, fact.view);
    const variable = declared && referenceAt(declared.context, declared.start + general.start);
    if (variable)
      return idOf(declared.context) === idOf(this.subject.context) && this.isSubject(variable) ? 'yes' : 'no';
    if (this.entity.variable?.kind !== 'bound') return 'no';
    return this.isAbout(fact) ? 'unsure' : 'no';
  }

  /** A parameter of a locale or context is schematic in the facts that are used from outside it. */
  private isExportedBy(fact: Reference, declared: PlacedCommand): boolean {
    const entry = this.entity.binding?.entry;
    if (entry?.kind !== 'parameter' || fact.targets[0].entry.source) return false;
    const [meant] = resolve(viewOf(declared).scope, 'constant', this.subject.name);
    const { locale } = fact.view.scope;
    const isInside = entry.within
      ? fact.view.scope.isIn(entry.within)
      : !fact.name.includes('.') && locale !== undefined;
    return (
      this.declarations.includes(meant?.entry) &&
      !isInside &&
      (entry.within !== undefined || /\.|_def$/.test(fact.name))
    );
  }

  /** `lemmas a = b[of x] for x` */
  private isFixedBy(place: PlacedCommand): boolean {
    return this.entity.binding !== undefined && sameCommand(place, this.home);
  }

  /** For a fact whose statement is not written out: any variable of the same proof may be in it. */
  private withinStatement({ context, start }: PlacedCommand): Verdict {
    const around = statementRange(viewOf(this.home));
    const isNear = idOf(context) === idOf(this.home.context) && around.start <= start && start < around.end;
    return isNear && this.entity.variable?.kind !== 'free' ? 'unsure' : 'no';
  }

  private isAbout({ view, start }: Reference): boolean {
    return (
      this.withinStatement(commandAt(view.context, start)) === 'unsure' ||
      mentionsCommand(view.context, statementRange(view), this.home)
    );
  }

  private variablesIn(context: PlacedCommand['context'], range: TextRange): Reference[] {
    return partsWithin(context, this.subject.name, range).flatMap(({ start }) => {
      const found = referenceAt(context, start);
      const isVariable = found?.variable || found?.targets.at(0)?.space === 'constant';
      return found && isVariable && entityOf(found)?.name === this.subject.name ? found : [];
    });
  }

  private isSubject(reference: Reference): boolean {
    if (this.entity.binding) return stemsFrom(reference, this.entity.binding.entry);
    return idOf(reference.view.context) === idOf(this.subject.context) && refersTo(reference, this.entity);
  }
}

/** Whether `⋀` binds it, whose variables a fact turns into schematic ones. */
function isOutermost({ view, variable }: Reference): boolean {
  const before = view.context.theory.source.slice(variable!.extent.start, variable!.binder!.start);
  return /^\s*(\\<And>|⋀|!!)[^.]*$/.test(before);
}
