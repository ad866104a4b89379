import { readingOf, SPACES } from '../../semantics/names';
import { CharClass, hasClass } from '../../text/chars';
import type { Keyword } from '../../outer/keywords';
import { perCommand } from '../../outer/command';
import type { Leaf, LeafKind } from '../../outer/grammar/tree';
import { languageInPassage, leafOfToken } from '../../outer/languages';
import type { Passage } from '../../outer/spans';
import { type TemplatePart, templateParts } from '../../outer/mixfix';
import { perObject } from '../../text/memo';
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

/** In quotes, these are not inner syntax. */
const NAMES = new Set<LeafKind | undefined>(['binding', 'fact', 'case', 'locale', 'bundle', 'name']);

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
  const passage = theory.passageAt(range.start, range.end);
  const { tokens, start: base } = passage;
  const painter = new TokenPainter(theory, passage, range.end - base, (start, end, colour) =>
    paint(base + start, base + end, colour),
  );
  for (
    let token = Math.max(0, tokens.indexAt(range.start - base));
    token < tokens.count && base + tokens.start(token) < range.end;
    token++
  )
    if (tokens.kinds[token] !== TokenKind.Space) painter.token(token);
}

const colourOfKeyword = perObject(keywordColour);

/** The colours of the names that a theory command declares, by their offset. */
const declaredColours = perCommand(
  (command) =>
    new Map<number, Colour>(
      readingOf(command)
        .declarations.filter(({ inner }) => !inner)
        .map(({ start, kind }) => [
          start,
          SPACES[kind] === 'type' || SPACES[kind] === 'locale' ? 'declaredType' : 'declaredConstant',
        ]),
    ),
);

const isType = (leaf: Leaf | undefined): boolean => leaf?.kind === 'type' || leaf?.kind === 'sort';

/** Offsets count from the start of the passage. */
class TokenPainter {
  private readonly embedded: EmbeddedPainter;

  constructor(
    private readonly theory: Theory,
    private readonly passage: Passage,
    limit: number,
    private readonly paint: Paint,
  ) {
    this.embedded = new EmbeddedPainter(passage.tokens.text, theory.symbols, paint, limit);
  }

  token(token: number): void {
    const { tokens } = this.passage;
    if (delimitedKind(tokens, token) !== undefined) return this.quoted(token);
    const keyword = tokens.keyword(token);
    const colour = keyword
      ? colourOfKeyword(keyword)
      : (TOKEN_COLOURS[tokens.kind(token)!] ?? this.name(token));
    if (colour) this.paint(tokens.start(token), tokens.end(token), colour);
  }

  private name(token: number): Colour | undefined {
    const { theory, passage } = this;
    const offset = passage.start + passage.tokens.start(token);
    if (offset === theory.header.name?.start) return 'declaredType';
    const span = theory.spans.indexAt(offset);
    const declares = span >= 0 && isTheoryRole(roleOfSpan(theory.spans, span));
    const declared = declares
      ? declaredColours(theory.command(span)).get(offset - theory.spans.start(span))
      : undefined;
    return declared ?? (isType(leafOfToken(theory, passage, token)) ? 'type' : undefined);
  }

  private quoted(token: number): void {
    const { theory, passage, paint } = this;
    const { tokens } = passage;
    const { start, end } = tokens.range(token);
    const language = languageInPassage(theory, passage, token);
    if (language === 'comment') return paint(start, end, 'comment');
    const inside = contentRange(tokens, token);
    const leaf = leafOfToken(theory, passage, token);
    const isName = passage.start + start < theory.header.end || NAMES.has(leaf?.kind);
    if (language === 'inner' && isName) return paint(start, end, 'string');
    const command = theory.spans.command(theory.spans.indexAt(passage.start + start));
    const heading = command?.kind === 'document_heading' && tokens.kind(token) !== TokenKind.FormalComment;
    const prose = language !== 'prose' ? undefined : heading ? 'heading' : 'prose';
    const frame = prose ?? (tokens.kind(token) === TokenKind.Control ? 'antiquotation' : 'string');
    paint(start, inside.start, frame);
    if (leaf?.kind === 'template') this.template(inside);
    else {
      // A command of unknown grammar most likely has a type after `::` too.
      const typed = isType(leaf) || tokens.is(tokens.previous(token), '::');
      this.embedded.language(language, inside, prose ?? (typed ? 'type' : undefined));
    }
    paint(inside.end, end, frame);
  }

  private template(range: TextRange): void {
    for (const { kind, start, end } of templateParts(this.passage.tokens.text, range, this.theory.symbols))
      this.paint(start, end, TEMPLATE_COLOURS[kind]);
  }
}
