// The formats and the rules of `translations` with which a scope prints terms.
import { type Ast, astConstant, astList, BINDER, CONST, unmarked } from '../inner/ast';
import { syntaxAt } from '../inner/inner-syntax';
import { changed, inheritedNotation } from '../inner/notation-set';
import type { Production } from '../inner/production';
import { pureGrammar } from '../inner/pure-grammar';
import { type RewriteRule, RewriteRules } from '../inner/rewrite';
import { subjectOf } from '../inner/rule-productions';
import { ScopeMeanings } from '../inner/scope-meanings';
import { parsedRules } from '../inner/translation-rules';
import type { Const } from '../logic/term';
import type { NameScope } from '../names/name-scope';
import { type SyntaxChange } from '../names/notation-changes';
import { changesAt, contextTimelines, timelineOf } from '../names/notation-timelines';
import type { Translation } from '../names/summary';
import type { Binding } from '../names/table';
import { constantInSight, takesParameters } from '../elaborate/facts/constants';
import { perKey } from '../text/memo';
import { type Format, formatOf } from './formats';

/** Marks the head that the notation of a fixed variable has. */
export const FIXED = '\\<^fixed>';

/** Heads of ASTs have long names here, so that no notation or rule applies to a namesake. */
export function headOfConstant({ name, access }: Const): string {
  return CONST + (access === undefined ? name : `local.${access.replace(/^local\./, '')}`);
}

export class PrintNotation {
  /** The constants that formats and rules mention, by their heads. */
  readonly constants = new Map<string, Const>();
  readonly rules: RewriteRules;
  /** The variable that an index may leave out. */
  readonly structure: string | undefined;
  /** The fixed variables that have notation. */
  readonly variables = new Set<string>();
  private readonly formats = new Map<string, Format[]>();
  private readonly meanings: ScopeMeanings;

  constructor(private readonly scope: NameScope) {
    const changes = [timelineOf(scope, 'printing'), ...contextTimelines(scope, 'printing')].flatMap(
      (timeline) => changesAt(scope, timeline),
    );
    const { productions, translations, structures } = changed(
      scope,
      inheritedNotation(scope, 'printing'),
      changes,
    );
    this.meanings = new ScopeMeanings(scope, syntaxAt(scope));
    this.structure = structures.at(0)?.subject;
    // Of Pure's rows for one head the first is printed, and later ones are its forms in ASCII.
    const { common, curried } = pureGrammar();
    for (const production of [...common, ...curried].reverse())
      this.addFormat(pureHead(production.head), production);
    for (const { production } of productions) this.addFormat(this.headOf(production), production);
    this.rules = RewriteRules.of(this.rulesOf(translations));
  }

  /** In the order in which they are tried. */
  formatsOf(head: string): readonly Format[] {
    return this.formats.get(head) ?? [];
  }

  private addFormat(head: string | undefined, production: Production): void {
    if (!head) return;
    const format = formatOf(production);
    const earlier = this.formats.get(head) ?? [];
    // An infix is tried before its own `(+)`.
    const isSection = format.arity === 0 && (production.rule?.mixfix.form ?? 'infix') !== 'template';
    const infix = isSection && earlier[0]?.arity > 0 ? earlier.splice(0, 1) : [];
    this.formats.set(head, [...infix, format, ...earlier]);
  }

  private headOf({ head, rule }: Production): string | undefined {
    if (rule!.space === 'type') return undefined;
    if (rule!.isSyntax && !head.startsWith(CONST)) return head;
    const binding = subjectOf(this.scope, rule!);
    const own = binding && this.headOfBinding(binding);
    return own && (rule!.mixfix.form === 'binder' ? own + BINDER : own);
  }

  private headOfBinding(binding: Binding): string | undefined {
    const constant = constantInSight(this.scope, binding);
    if (!constant) return (this.variables.add(binding.name), FIXED + binding.name);
    if (takesParameters(this.scope, binding)) return undefined;
    this.constants.set(headOfConstant(constant), constant);
    return headOfConstant(constant);
  }

  private rulesOf(changes: readonly SyntaxChange<Translation>[]): RewriteRule[] {
    const ofTerms = changes.filter(({ item }) => item.left.root !== 'type');
    return parsedRules(this.scope, ofTerms, syntaxAt, 'printing').flatMap((rule) => {
      const [left, right] = [rule.left, rule.right].map((side) => side && this.withLongNames(side));
      return left && right ? { left, right } : [];
    });
  }

  private withLongNames(pattern: Ast): Ast | undefined {
    if (pattern.kind === 'list') {
      const items = pattern.items.map((item) => this.withLongNames(item));
      return items.every((item) => item !== undefined) ? astList(items, pattern) : undefined;
    }
    if (pattern.kind !== 'constant' || !pattern.name.startsWith(CONST)) return pattern;
    const { name, spelling, origin } = pattern;
    if (spelling === undefined) return astConstant(pureHead(name), pattern);
    const binding = this.meanings.term(unmarked(spelling), origin)?.binding;
    const head = binding && this.headOfBinding(binding);
    const isBinder = name.endsWith(BINDER) && !spelling.endsWith(BINDER);
    return head === undefined ? undefined : astConstant(isBinder ? head + BINDER : head, pattern);
  }
}

function pureHead(head: string): string {
  return head.startsWith(CONST) ? `${CONST}Pure.${unmarked(head)}` : head;
}

export const printNotationAt = perKey(
  ({ notationKey }: NameScope) => notationKey,
  (scope) => new PrintNotation(scope),
);
