import {
  baseOf,
  type Binding,
  type DeclarationKind,
  type Entry,
  fullName,
  type Item,
  type NotationRule,
  statementIn,
} from '../../semantics/names';
import { statementMarkup } from '../facts/hover';
import { fragmentAt } from '../navigation/fragments';
import { referenceAt } from '../navigation/lookup';
import type { NotationMeaning, Reference, Variable } from '../navigation/reference';
import { PUNCTUATION } from '../navigation/term-references';
import { UNKNOWN } from '../../print/types';
import { typeAt } from '../types/type-at';
import { MAX_PRIORITY, type Mixfix, readableTemplate } from '../../outer/mixfix';
import { symbolStart } from '../../symbols/scan';
import { readable } from '../../symbols/readable';
import { bullets, code, codeBlock, joined, line, type Markup, paragraphs } from '../markup';
import type { HoverContext, HoverSection } from './section';
import type { TextRange } from '../../text/ranges';

const MAX_LINES = 20;
const MAX_LENGTH = 3000;
const MAX_CANDIDATES = 5;

const KIND_NAMES: Partial<Record<DeclarationKind, string>> = {
  // Else `Object.prototype.constructor` would answer.
  constructor: 'constructor',
  syntax: 'syntax constant',
  skolem: 'fixed variable',
  method: 'proof method',
  predicate: 'inductive predicate',
};
const VARIABLE_NAMES: Record<Variable['kind'], string> = {
  bound: 'bound variable',
  free: 'free variable',
  schematic: 'schematic variable',
  type: 'type variable',
};
const GROUPING = { infixl: 'groups to the left', infixr: 'groups to the right', infix: 'does not group' };

export async function nameHover(hover: HoverContext): Promise<HoverSection | undefined> {
  if (!fragmentAt(hover.theory, hover.offset)) return undefined;
  const context = await hover.withImports();
  const reference = context && referenceAt(context, hover.offset);
  if (!reference || reference.isDeclaration || PUNCTUATION.has(reference.name)) return undefined;
  const typing = typeAt(context, hover.offset);
  const isKnown = typing && !(typing.general ?? typing.type).includes(UNKNOWN);
  const describer = new Describer(hover, reference, isKnown ? baseOf(typing.subject) : undefined);
  const content = await (reference.notations ? describer.notation(reference.notations) : describer.name());
  return content && { range: reference, content };
}

class Describer {
  constructor(
    private readonly hover: HoverContext,
    private readonly reference: Reference,
    /** The name whose type the section on types shows. */
    private readonly typed?: string,
  ) {}

  async name(): Promise<Markup | undefined> {
    const { name, variable, targets } = this.reference;
    if (variable) return line(`${VARIABLE_NAMES[variable.kind]} `, code(this.shown(name)));
    const [best, ...others] = targets;
    if (!best) return undefined;
    const origin = this.origin(best);
    const isStated = best.space === 'fact' || name.startsWith('?');
    const stated = isStated
      ? await this.hover.withFacts((facts) => statementMarkup(facts, this.reference))
      : undefined;
    const statement = stated?.isKnown ? undefined : await this.statement(best.entry);
    const rivals = others.slice(0, MAX_CANDIDATES).map((other) => this.origin(other));
    return paragraphs(
      statement === undefined ? undefined : codeBlock(this.shown(statement)),
      stated?.content,
      origin,
      rivals.length > 0 ? paragraphs('It may also be:', bullets(rivals)) : undefined,
    );
  }

  async notation(notations: readonly NotationMeaning[]): Promise<Markup | undefined> {
    const meanings = await Promise.all(
      notations
        .slice(0, MAX_CANDIDATES)
        .flatMap((meaning) => (meaning.rule?.subject ? this.meaning(meaning, meaning.rule) : [])),
    );
    if (meanings.length === 0) return undefined;
    return joined(
      meanings.flatMap((meaning, index) => (index === 0 ? [meaning] : ['It may also be:', meaning])),
      '\n\n',
    );
  }

  private async meaning(meaning: NotationMeaning, rule: NotationRule): Promise<Markup> {
    const { subject } = meaning;
    const name = subject ? fullName(subject) : rule.subject;
    const entry = subject && !subject.isDerived ? subject.entry : undefined;
    const type = subject ? entry?.type : rule.type;
    // What an abbreviation stands for says more than its type.
    const stated =
      entry && (entry.kind === 'abbreviation' || !type) ? await this.statement(entry) : undefined;
    const translation = meaning.translation?.();
    const lines = [
      stated ?? this.signature(name, type),
      translation && `${translation.left.pattern}  \\<rightharpoonup>  ${translation.right.pattern}`,
    ].filter(Boolean);
    return paragraphs(
      line(
        code(this.shown(this.reference.name)),
        rule.isSyntax && !subject ? ' is the syntax ' : ' is notation for ',
        code(this.shown(name)),
      ),
      lines.length > 0 ? codeBlock(this.shown(lines.join('\n'))) : undefined,
      line(...this.priorities(rule.mixfix), rule.mode && ` (${rule.mode})`, ', ', ...this.whereabouts(rule)),
    );
  }

  private priorities(mixfix: Mixfix): (Markup | string)[] {
    const { form, priorities, priority = MAX_PRIORITY } = mixfix;
    if (form === 'binder') return [code(`binder ${priority}`)];
    if (form !== 'template' && form !== 'structure')
      return [code(`${form} ${priority}`), `, ${GROUPING[form]}`];
    const template = code(this.shown(readableTemplate(mixfix, this.hover.theory.symbols)));
    return [
      template,
      ` with priority ${priority}`,
      priorities.length > 0 ? `, its arguments ${priorities.join(', ')}` : '',
    ];
  }

  private origin(binding: Binding): Markup {
    const { entry, space, isDerived } = binding;
    const kind = KIND_NAMES[entry.kind] ?? entry.kind;
    const name = code(this.shown(fullName(binding)));
    const subject = isDerived
      ? [`${space} `, name, ` of the ${kind} `, code(this.shown(entry.name))]
      : [
          `${kind} `,
          name,
          ...(entry.owner && entry.owner !== entry.name ? [' of ', code(this.shown(entry.owner))] : []),
        ];
    return line(...subject, ', ', ...this.whereabouts(entry));
  }

  private whereabouts(item: Item): (Markup | string)[] {
    const { theory, region } = item;
    const row = this.hover.lineOf(item, this.reference.view);
    const kind = this.reference.view.scope.localeOf(item)?.kind ?? 'locale';
    return [
      ...(region?.locale ? [`in ${kind} `, code(this.shown(region.locale.name)), ', '] : []),
      ...(region?.bundle ? ['in bundle ', code(this.shown(region.bundle)), ', '] : []),
      ...(theory === this.reference.view.scope.summary.theory
        ? ['in this theory']
        : ['from theory ', code(theory.name)]),
      row === undefined ? '' : `, line ${row + 1}`,
    ];
  }

  private async statement(entry: Entry): Promise<string | undefined> {
    const found = await this.hover.commandOf(entry, this.reference.view);
    if (!found) return this.signature(entry.name, entry.type);
    return excerpt(found.text, statementIn(found, entry), found.start + entry.offset);
  }

  private signature(name: string, type: string | undefined): string | undefined {
    return type === undefined || baseOf(name) === this.typed ? undefined : `${name} :: ${type}`;
  }

  private shown(text: string): string {
    return readable(text, this.hover.theory.symbols);
  }
}

/** An entry's statement without its indentation; of a long one, the part from its name's line on. */
function excerpt(text: string, statement: TextRange, name: number): string {
  const lineStart = (offset: number): number => text.lastIndexOf('\n', offset) + 1;
  const far = name - statement.start > MAX_LENGTH / 4;
  const start = far ? (name - lineStart(name) > MAX_LENGTH / 4 ? name : lineStart(name)) : statement.start;
  const end = statement.end - start > MAX_LENGTH ? symbolStart(text, start + MAX_LENGTH) : statement.end;
  const [first, ...rest] = text
    .slice(start, end)
    .replace(/\sbegin$/, '')
    .trim()
    .split(/\r\n?|\n/);
  const indentation = (row: string): number =>
    row.trim() === '' ? Infinity : row.length - row.trimStart().length;
  const common = Math.min(start - lineStart(start), ...rest.map(indentation));
  const rows = [first, ...rest.map((row) => row.slice(common))];
  const cut = rows.length > MAX_LINES || end < statement.end;
  return [...rows.slice(0, MAX_LINES), ...(cut ? ['…'] : [])].join('\n');
}
