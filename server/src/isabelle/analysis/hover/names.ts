import type { DeclarationKind } from '../../names/declarations/reading';
import { type Reference, referenceAt } from '../navigation/reference';
import { siteAt } from '../navigation/sites';
import type { Entry, Item, Rule } from '../../names/summary';
import { type Binding, fullName } from '../../names/table';
import { meaningOfSyntax, subjectOf } from '../navigation/meaning';
import { MAX_PRIORITY, type Mixfix, readableTemplate } from '../../outer/mixfix';
import { symbolStart } from '../../symbols/scan';
import { decode } from '../../symbols/codec';
import { bullets, code, codeBlock, joined, line, type Markup, paragraphs } from '../markup';
import type { HoverContext, HoverSection } from './section';
import { statementIn } from '../../names/positions';
import type { TextRange } from '../../text/ranges';

const MAX_LINES = 20;
const MAX_LENGTH = 3000;
const MAX_CANDIDATES = 5;

const KIND_NAMES: Partial<Record<DeclarationKind, string>> = {
  constructor: 'constructor',
  syntax: 'syntax constant',
  bound: 'bound variable',
  skolem: 'variable',
  method: 'proof method',
  predicate: 'inductive predicate',
};
const GROUPING = { infixl: 'groups to the left', infixr: 'groups to the right', infix: 'does not group' };

export async function nameHover(hover: HoverContext): Promise<HoverSection | undefined> {
  if (!siteAt(hover.theory, hover.offset)) return undefined;
  const context = await hover.withImports();
  const reference = context && referenceAt(context, hover.offset);
  if (!reference || reference.isDeclaration) return undefined;
  const describer = new Describer(hover, reference);
  const content = await (reference.rules ? describer.notation(reference.rules) : describer.name());
  return content && { range: reference, content };
}

class Describer {
  constructor(
    private readonly hover: HoverContext,
    private readonly reference: Reference,
  ) {}

  async name(): Promise<Markup | undefined> {
    const [best, ...others] = this.reference.targets;
    if (!best) return undefined;
    const origin = this.origin(best);
    const statement = best.entry.kind === 'bound' ? undefined : await this.statement(best.entry);
    const rivals = others.slice(0, MAX_CANDIDATES).map((other) => this.origin(other));
    return paragraphs(
      statement === undefined ? undefined : codeBlock(this.decoded(statement)),
      origin,
      rivals.length > 0 ? paragraphs('It may also be:', bullets(rivals)) : undefined,
    );
  }

  async notation(rules: readonly Rule[]): Promise<Markup> {
    const meanings = await Promise.all(rules.slice(0, MAX_CANDIDATES).map((rule) => this.meaning(rule)));
    return joined(
      meanings.flatMap((meaning, index) => (index === 0 ? [meaning] : ['It may also be:', meaning])),
      '\n\n',
    );
  }

  private async meaning(rule: Rule): Promise<Markup> {
    const subject = subjectOf(this.reference.view.scope, rule);
    const isSyntax = subject?.kind === 'syntax';
    const { constant, translation } = isSyntax ? meaningOfSyntax(this.reference.view.scope, subject) : {};
    const typed = subject?.type && `${rule.subject} :: ${subject.type}`;
    // What an abbreviation stands for says more than its type.
    const stated =
      subject && (subject.kind === 'abbreviation' || !typed) ? await this.statement(subject) : undefined;
    const lines = [
      stated ?? typed,
      translation && `${translation.left.pattern}  \\<rightharpoonup>  ${translation.right.pattern}`,
    ].filter(Boolean);
    return paragraphs(
      line(
        code(this.decoded(this.reference.name)),
        isSyntax && !constant ? ' is the syntax ' : ' is notation for ',
        code(this.decoded(constant ?? rule.subject)),
      ),
      lines.length > 0 ? codeBlock(this.decoded(lines.join('\n'))) : undefined,
      line(...this.priorities(rule.mixfix), rule.mode && ` (${rule.mode})`, ', ', ...this.whereabouts(rule)),
    );
  }

  private priorities(mixfix: Mixfix): (Markup | string)[] {
    const { form, priorities, priority = MAX_PRIORITY } = mixfix;
    if (form === 'binder') return [code(`binder ${priority}`)];
    if (form !== 'template' && form !== 'structure')
      return [code(`${form} ${priority}`), `, ${GROUPING[form]}`];
    const template = code(this.decoded(readableTemplate(mixfix, this.hover.theory.symbols)));
    return [
      template,
      ` with priority ${priority}`,
      priorities.length > 0 ? `, its arguments ${priorities.join(', ')}` : '',
    ];
  }

  private origin(binding: Binding): Markup {
    const { entry, space, isDerived } = binding;
    const kind = KIND_NAMES[entry.kind] ?? entry.kind;
    const name = code(this.decoded(fullName(binding)));
    const subject = isDerived
      ? [`${space} `, name, ` of the ${kind} `, code(this.decoded(entry.name))]
      : [
          `${kind} `,
          name,
          ...(entry.owner && entry.owner !== entry.name ? [' of ', code(this.decoded(entry.owner))] : []),
        ];
    return line(...subject, ', ', ...this.whereabouts(entry));
  }

  private whereabouts(item: Item): (Markup | string)[] {
    const { theory, region } = item;
    const row = this.hover.lineOf(item, this.reference.view);
    const kind = this.reference.view.scope.localeOf(item)?.kind ?? 'locale';
    return [
      ...(region?.locale ? [`in ${kind} `, code(this.decoded(region.locale.name)), ', '] : []),
      ...(region?.bundle ? ['in bundle ', code(this.decoded(region.bundle)), ', '] : []),
      ...(theory === this.reference.view.scope.summary.theory
        ? ['in this theory']
        : ['from theory ', code(theory.name)]),
      row === undefined ? '' : `, line ${row + 1}`,
    ];
  }

  private async statement(entry: Entry): Promise<string | undefined> {
    const found = await this.hover.commandOf(entry, this.reference.view);
    if (!found) return entry.type && `${entry.name} :: ${entry.type}`;
    return excerpt(found.text, statementIn(found, entry), found.start + entry.offset);
  }

  private decoded(text: string): string {
    return decode(text, this.hover.theory.symbols);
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
