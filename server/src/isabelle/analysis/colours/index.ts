import { CharClass, hasClass } from '../../text/chars';
import { readingOf } from '../../names/declarations';
import { SPACES } from '../../names/declarations/reading';
import type { Keyword } from '../../outer/keywords';
import { languageOfToken } from '../../outer/languages';
import { type TemplatePart, templateParts } from '../../outer/mixfix';
import type { TextRange } from '../../text/ranges';
import { isTheoryRole, Role, roleOfKind, roleOfSpan } from '../../outer/roles';
import type { Theory } from '../../outer/theory';
import { contentRange, delimitedKind } from '../../outer/token-content';
import { TokenKind } from '../../outer/tokens';
import type { Colour, Paint } from './colour';
import { EmbeddedPainter } from './embedded';

const TOKEN_COLOURS: Partial<Record<TokenKind, Colour>> = {
  [TokenKind.Var]: 'schematic',
  [TokenKind.TypeIdent]: 'typeVariable',
  [TokenKind.TypeVar]: 'typeVariable',
  [TokenKind.Nat]: 'number',
  [TokenKind.Float]: 'number',
};

const TEMPLATE_COLOURS: Record<TemplatePart['kind'], Colour> = {
  delimiter: 'delimiter',
  argument: 'argument',
  index: 'argument',
  open: 'layout',
  close: 'layout',
  break: 'layout',
  comment: 'comment',
};

/** Proof commands that may carry a mixfix annotation or a type. */
const DECLARING = new Set(['fix', 'obtain', 'define', 'write', 'consider']);

function keywordColour({ name, kind }: Keyword): Colour | undefined {
  const role = roleOfKind(kind);
  if (name === 'sorry' || name === '\\<proof>' || role === Role.Oops) return 'unfinished';
  if (name === 'begin' || kind.startsWith('thy_')) return 'theoryCommand';
  if (role === Role.Document) return 'documentCommand';
  if (kind === 'diag') return 'diagnosticCommand';
  if (kind.includes('script')) return 'scriptCommand';
  if (kind.startsWith('prf_asm')) return 'assumption';
  if (role !== Role.Diagnostic && role !== Role.Theory) return 'proofCommand';
  return hasClass(name.charCodeAt(0), CharClass.Letter) ? 'minorKeyword' : undefined;
}

/** Paints every token that meets the range, and so possibly text beyond it. */
export function paintTheory(theory: Theory, range: TextRange, paint: Paint): void {
  const { tokens, spans } = theory;
  const painter = new TokenPainter(theory, paint, range.end);
  let span = spans.indexAt(range.start);
  painter.enter(span);
  for (
    let token = Math.max(0, tokens.indexAt(range.start));
    token < tokens.count && tokens.start(token) < range.end;
    token++
  ) {
    if (span + 1 < spans.count && token >= spans.firstToken(span + 1)) painter.enter(++span);
    if (tokens.kinds[token] !== TokenKind.Space) painter.token(token);
  }
}

class TokenPainter {
  private readonly embedded: EmbeddedPainter;
  private readonly keywordColours: (Colour | undefined)[];
  /** What the current command says of its tokens, by the offset of their content. */
  private readonly uses = new Map<number, 'template' | 'type' | 'declaredConstant' | 'declaredType'>();
  private inHeading = false;

  constructor(
    private readonly theory: Theory,
    private readonly paint: Paint,
    limit: number,
  ) {
    this.embedded = new EmbeddedPainter(theory.text, theory.symbols, paint, limit);
    this.keywordColours = theory.tokens.keywords.all.map(keywordColour);
  }

  enter(span: number): void {
    const { spans, header } = this.theory;
    const { uses } = this;
    const command = span < 0 ? undefined : spans.command(span);
    if (uses.size > 0) uses.clear();
    this.inHeading = command?.kind === 'document_heading';
    if (command?.kind === 'thy_begin' && header.name) uses.set(header.name.start, 'declaredType');
    if (!command || !(isTheoryRole(roleOfSpan(spans, span)) || DECLARING.has(command.name))) return;
    const { annotations, types, declarations } = readingOf(this.theory.command(span));
    const base = spans.start(span);
    for (const { start } of types) uses.set(base + start, 'type');
    for (const { templateRange, form } of annotations)
      if (form !== 'structure') uses.set(base + templateRange.start, 'template');
    for (const { start, kind, inner } of isTheoryRole(roleOfSpan(spans, span)) ? declarations : []) {
      const isType = SPACES[kind] === 'type' || SPACES[kind] === 'locale';
      if (!inner) uses.set(base + start, isType ? 'declaredType' : 'declaredConstant');
    }
  }

  token(token: number): void {
    const { tokens } = this.theory;
    const kind: TokenKind = tokens.kinds[token];
    if (delimitedKind(tokens, token) !== undefined) return this.quoted(token);
    const use = this.uses.get(tokens.start(token));
    const colour =
      kind <= TokenKind.Keyword
        ? this.keywordColours[tokens.keywordIds[token]]
        : (TOKEN_COLOURS[kind] ?? (use === 'template' ? 'delimiter' : use));
    if (colour) this.paint(tokens.start(token), tokens.end(token), colour);
  }

  private quoted(token: number): void {
    const { theory, paint } = this;
    const { tokens } = theory;
    const { start, end } = tokens.range(token);
    const language = languageOfToken(theory, token);
    if (language === 'comment') return paint(start, end, 'comment');
    const inside = contentRange(tokens, token);
    const use = this.uses.get(inside.start);
    const heading = this.inHeading && tokens.kind(token) !== TokenKind.FormalComment;
    const prose = language !== 'prose' ? undefined : heading ? 'heading' : 'prose';
    const isName =
      language === 'inner' && (inside.start < theory.header.end || tokens.is(tokens.next(token), ':'));
    if (isName) return paint(start, end, 'string');
    const frame = prose ?? (tokens.kind(token) === TokenKind.Control ? 'antiquotation' : 'string');
    paint(start, inside.start, frame);
    if (use === 'template') this.template(inside);
    else {
      const isType = use === 'type' || tokens.is(tokens.previous(token), '::');
      this.embedded.language(language, inside, prose ?? (isType ? 'type' : undefined));
    }
    paint(inside.end, end, frame);
  }

  private template(range: TextRange): void {
    for (const { kind, start, end } of templateParts(this.theory.text, range, this.theory.symbols))
      this.paint(start, end, TEMPLATE_COLOURS[kind]);
  }
}
