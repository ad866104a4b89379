// What the name of a fact stands for in a scope.
import { argumentsOf, stripComb, type Term, typeOf, type Var } from '../../logic/term';
import { NO_LOCALS, ownLocals } from '../../names/locals';
import { NameScope, scopeOf } from '../../names/name-scope';
import { resolve } from '../../names/resolve';
import type { Item } from '../../names/summary';
import { type Binding, fullName } from '../../names/table';
import type { Command } from '../../outer/command';
import { type Branch, child } from '../../outer/grammar/tree';
import { withAttributes } from './attributes';
import { CommandTerms, type Place } from './command-terms';
import { fixedByContext } from './constants';
import { Exporter } from './export';
import { kernelTermsAt } from './kernel-terms';
import { type Library, libraryFor } from './library';
import type { RuleApplication } from './proof-cases';
import { ProofFacts, type ProofSurroundings } from './proof-facts';
import { datatypeTheorems, isSpecification, SpecifiedTheorems } from './specified';
import { StatedTheorems } from './stated';
import type { StatementTable } from './table';
import { exported, formulaOf, normalForm, type Theorem } from './theorem';

export interface FactSources {
  readonly table: StatementTable | undefined;
  /** Undefined if the theory's text is not at hand, or the command's proof is given up. */
  commandOf(item: Item): Command | undefined;
}

/** Facts may be defined by others in chains, and each may name many. */
const MAX_NESTING = 50;
const MAX_LOOKUPS = 2000;
const MAX_THEOREMS = 5000;

/** It remembers its answers, so it serves only while no text changes. An unknown fact is undefined. */
export class Facts implements ProofSurroundings {
  private readonly stated = new Map<Binding['entry'], Map<string, Theorem[] | undefined>>();
  private readonly commands = new Map<Command, CommandTerms>();
  private readonly specifications = new Map<Command, SpecifiedTheorems>();
  private nesting = 0;
  private lookups = 0;

  constructor(readonly sources: FactSources) {}

  libraryAt({ imports }: NameScope): Library | undefined {
    return this.sources.table && libraryFor(this.sources.table, imports);
  }

  /** Some parts of a theorem may be opaque. */
  named(scope: NameScope, name: string): Theorem[] | undefined {
    const [binding, rival] = resolve(scope, 'fact', name);
    return rival && !this.libraryAt(scope)?.covers(binding.entry.theory)
      ? undefined
      : this.bound(scope, binding, name);
  }

  /** Of a name that is known to mean this binding. */
  bound(scope: NameScope, binding: Binding | undefined, name: string): Theorem[] | undefined {
    const library = this.libraryAt(scope);
    const exporter = new Exporter(scope, kernelTermsAt(scope, library), (item) => this.termsOf(scope, item));
    return this.nested(() => {
      if (binding?.entry.source)
        return this.remembered(binding, () => new ProofFacts(scope, this).theorems(binding));
      if (!binding || library?.covers(binding.entry.theory))
        return library && exporter.fromLibrary(library, binding, name);
      const theorems = this.remembered(binding, () => this.declared(scope, binding));
      return theorems && exporter.export(theorems, binding, name);
    });
  }

  /** What `?thesis`, `?case` or a variable of `let` or `(is …)` stands for. */
  abbreviated(scope: NameScope, variable: Pick<Var, 'name' | 'index'>): Term | undefined {
    return this.nested(() => new ProofFacts(scope, this).abbreviated(variable));
  }

  /** The rule that a `proof` applies, given the command's own scope. With `guesses`, chained facts may be missing. */
  applicationAt(scope: NameScope, guesses = true): RuleApplication | undefined {
    return this.nested(() => new ProofFacts(scope, this).applicationAt(scope.locals, guesses));
  }

  /** With its selection and its attributes. */
  theoremsAt(terms: CommandTerms, reference: Branch): Theorem[] | undefined {
    return this.withAttributes(this.selectedAt(terms, reference), terms, child(reference, 'attributes'));
  }

  /** Without its attributes. */
  selectedAt(terms: CommandTerms, reference: Branch): Theorem[] | undefined {
    const [name, literal, selection] = [
      child(reference, 'fact'),
      child(reference, 'literalFact'),
      child(reference, 'selection'),
    ];
    if (!name) return literal && [{ prop: normalForm(terms.termAt(literal)) }];
    const all = this.named(terms.place.scope, terms.text(name));
    return all && selection
      ? selected(all, terms.place.command.text.slice(selection.start + 1, selection.end - 1))
      : all;
  }

  withAttributes(
    theorems: Theorem[] | undefined,
    terms: CommandTerms,
    attributes: Branch | undefined,
  ): Theorem[] | undefined {
    return withAttributes(theorems, attributes, terms, (reference) => this.theoremsAt(terms, reference));
  }

  termsAt(place: Place): CommandTerms {
    const { scope, command } = place;
    if (!this.commands.has(command)) {
      const kernel = kernelTermsAt(scope, this.libraryAt(scope));
      this.commands.set(
        command,
        new CommandTerms(place, kernel, (variable) => this.abbreviated(scope, variable)),
      );
    }
    return this.commands.get(command)!;
  }

  defaultRule(
    scope: NameScope,
    method: string,
    fact: Term | undefined,
    subject: Term | undefined,
  ): Theorem | undefined {
    const library = this.libraryAt(scope);
    const kind = method === 'cases' ? method : 'induct';
    const formula = fact && formulaOf(fact);
    const predicate = formula && stripComb(argumentsOf(formula, 'Set.member', 2)?.[1] ?? formula).head;
    const entry = predicate?.kind === 'Const' ? predicate.binding?.entry : undefined;
    const declared = predicate?.kind === 'Const' && library?.defaultRule(kind, predicate.name);
    if (declared || entry?.kind === 'predicate') return declared || this.ruleOf(scope, entry!, kind);
    const type = subject && typeOf(subject);
    if (type?.kind !== 'Type') return undefined;
    const { theory, name } = type.entry;
    if (library?.covers(theory)) return library.defaultRule(kind, `${theory.name}.${name}`);
    return this.ruleOf(scope, type.entry, kind === 'cases' ? 'exhaust' : kind);
  }

  private ruleOf(scope: NameScope, entry: Binding['entry'], rule: string): Theorem | undefined {
    const names = [`${entry.name}.${rule}`, `${entry.theory.name}.${entry.name}.${rule}`];
    const name = names.find((one) => resolve(scope, 'fact', one).at(0)?.entry === entry);
    return name === undefined ? undefined : this.named(scope, name)?.[0];
  }

  private nested<T>(compute: () => T | undefined): T | undefined {
    this.lookups = this.nesting === 0 ? 0 : this.lookups + 1;
    if (this.nesting >= MAX_NESTING || this.lookups > MAX_LOOKUPS) return undefined;
    this.nesting++;
    try {
      return compute();
    } finally {
      this.nesting--;
    }
  }

  private remembered(binding: Binding, compute: () => Theorem[] | undefined): Theorem[] | undefined {
    const known =
      this.stated.get(binding.entry) ?? this.stated.set(binding.entry, new Map()).get(binding.entry)!;
    const name = fullName(binding);
    if (!known.has(name)) {
      const theorems = compute();
      known.set(name, theorems?.length && theorems.length <= MAX_THEOREMS ? theorems : undefined);
    }
    return known.get(name);
  }

  private termsOf(user: NameScope, item: Item): CommandTerms | undefined {
    const command = this.sources.commandOf(item);
    if (!command) return undefined;
    const { summary, imports, point, region } = scopeOf(user, item);
    return this.termsAt({
      scope: new NameScope(summary, imports, point, region, ownLocals(NO_LOCALS, command, item.theory)),
      command,
    });
  }

  /** As they hold where they are stated. */
  private declared(user: NameScope, binding: Binding): Theorem[] | undefined {
    const { entry, isDerived, name, path } = binding;
    const terms = this.termsOf(user, entry);
    if (!terms?.tree.known || terms.tree.error) return undefined;
    const { grammar } = terms.tree;
    const { scope, command } = terms.place;
    const fixed = fixedByContext(scope);
    if (isSpecification(grammar)) {
      if (!this.specifications.has(command))
        this.specifications.set(command, new SpecifiedTheorems(terms, this, fixed));
      const specified = this.specifications.get(command)!;
      return entry.kind !== 'fact'
        ? specified.derived(binding)
        : isDerived
          ? undefined
          : specified.labelled(entry.offset);
    }
    if (!isDerived) return new StatedTheorems(terms, this, (one) => fixed.has(one)).labelled(entry.offset);
    if (entry.definition?.form !== 'datatype' || path.at(-1) !== entry.name) return undefined;
    const after = kernelTermsAt(
      new NameScope(scope.summary, scope.imports, scope.point + 1, scope.region),
      terms.kernel.library,
    );
    const theorems = datatypeTheorems(after, entry, name, grammar === 'codatatype');
    return theorems?.map((one) => ({
      ...one,
      prop: exported(one.prop, (each) => each[0] === "'" && fixed.has(each)),
    }));
  }
}

/** By a selection such as `1,3-5`. Undefined if it is out of range. */
export function selected<T>(all: readonly T[], selection: string): T[] | undefined {
  const intervals = selection.split(',').map((interval) => {
    const [from, to = from] = interval.split('-').map((side) => side.trim());
    return [Number(from), to === '' ? all.length : Number(to)];
  });
  const fits = intervals.every(([from, to]) => from >= 1 && to <= all.length);
  return fits ? intervals.flatMap(([from, to]) => all.slice(from - 1, to)) : undefined;
}
