// The lines of a theory that start outside quoted text, each tied to the line that it is indented against.
import { nestingOf, type Scope } from '../../../outer/nesting';
import { isProofRole, Role, roleOfSpan } from '../../../outer/roles';
import type { Theory } from '../../../outer/theory';
import { TokenKind, type Tokens } from '../../../outer/tokens';
import { Char } from '../../../text/chars';
import type { TextRange } from '../../../text/ranges';
import { widthOf } from '../indentation';

/** A kind of place. Authors indent all lines in one situation alike, though each author in a way of their own. */
export interface Situation {
  readonly name: string;
  /** jEdit's indentation, in units. */
  readonly usual: number;
  /** Whether a line that is not indented at all counts as a slip and not as a style. */
  readonly needsIndent?: boolean;
}

export interface Line {
  /** Among the theory's. */
  readonly index: number;
  readonly margin: TextRange;
  /** Its first token. */
  readonly token: number;
  readonly width: number;
  /** The line that it moves with; none for the left edge. */
  readonly reference?: Line;
  /** None for a line that only its author can place: a script's step, or the rest of a command. */
  readonly situation?: Situation;
  readonly scope?: Scope;
}

type Place = Pick<Line, 'reference' | 'situation' | 'scope'>;

export const PROOF_STEP: Situation = { name: 'step', usual: 1, needsIndent: true };

const situations = new Map<string, Situation>();

function situation(name: string, usual: number, needsIndent = false): Situation {
  if (!situations.has(name)) situations.set(name, { name, usual, needsIndent });
  return situations.get(name)!;
}

/** The words that start a part of a statement or of a locale. */
const ELEMENTS = new Set(['fixes', 'constrains', 'assumes', 'defines', 'notes', 'shows', 'obtains']);

/** What is known of a scope so far. */
interface Progress {
  /** The last line that a command started when the scope opened. */
  readonly anchor?: Line;
  /** Whether that command is a bracket, as in `{ have`, which pushes the rest of the line to the right. */
  readonly afterBracket: boolean;
  readonly opensLine: boolean;
  isScript?: boolean;
  inCase?: boolean;
}

export function linesOf(theory: Theory, tabSize: number): Line[] {
  return new LineReader(theory, tabSize).read();
}

class LineReader {
  private readonly lines: Line[] = [];
  private readonly progress = new Map<Scope | undefined, Progress>();
  private readonly tokens: Tokens;
  private commandLine?: Line;
  private commandLineRole = Role.Diagnostic;

  constructor(
    private readonly theory: Theory,
    private readonly tabSize: number,
  ) {
    this.tokens = theory.tokens;
    this.progress.set(undefined, { afterBracket: false, opensLine: true });
  }

  read(): Line[] {
    const { spans } = this.theory;
    const { scopes, enclosing } = nestingOf(this.theory);
    let opened = 0;
    this.continuation(0, spans.count > 0 ? spans.firstToken(0) : this.tokens.count, false);
    for (let span = 0; span < spans.count; span++) {
      const role = roleOfSpan(spans, span);
      let scope = enclosing[span];
      while (scope?.first === span) scope = scope.parent;
      const token = spans.firstToken(span);
      const margin = this.marginBefore(token);
      if (margin) {
        this.commandLine = this.add(margin, token, this.place(span, role, scope));
        this.commandLineRole = role;
      }
      this.note(span, role, scope);
      for (; scopes[opened]?.first === span; opened++) this.open(scopes[opened], margin !== undefined);
      this.continuation(token + 1, spans.firstToken(span + 1), margin !== undefined && !isProofRole(role));
    }
    return this.lines;
  }

  private progressIn(scope: Scope | undefined): Progress {
    return this.progress.get(scope) ?? this.progress.get(undefined)!;
  }

  private open(scope: Scope, opensLine: boolean): void {
    const role = this.commandLineRole;
    const afterBracket = !opensLine && role >= Role.Proof && role !== Role.Finish && role !== Role.Qed;
    // The body of `have … proof` is indented against the `have`.
    const anchor =
      scope.kind === 'proof' && !opensLine && scope.parent?.kind === 'goal'
        ? this.progressIn(scope.parent).anchor
        : this.commandLine;
    this.progress.set(scope, { anchor: scope.parent && anchor, afterBracket, opensLine });
  }

  private note(span: number, role: Role, scope: Scope | undefined): void {
    if (!scope) return;
    const progress = this.progressIn(scope);
    if (role === Role.Script || role === Role.ScriptGoal) progress.isScript = true;
    if (role === Role.Next) progress.inCase = false;
    else if (this.theory.spans.command(span)?.name === 'case') progress.inCase = true;
  }

  private place(span: number, role: Role, scope: Scope | undefined): Place {
    const { anchor: reference, isScript } = this.progressIn(scope);
    const scripted = role === Role.Script || role === Role.ScriptGoal || (scope?.kind === 'goal' && isScript);
    return { reference, scope, situation: scripted ? undefined : this.situationOf(span, role, scope) };
  }

  private situationOf(span: number, role: Role, scope: Scope | undefined): Situation | undefined {
    const { spans } = this.theory;
    const { afterBracket, opensLine, inCase } = this.progressIn(scope);
    const keyword = spans.command(span);
    if (!scope || scope.kind === 'block') {
      if (role === Role.End) return situation('end', 0);
      if (isProofRole(role)) return scope && situation('notepad', 1);
      const place = scope?.parent ? 'block' : 'theory';
      return situation(`${place} ${role === Role.Document ? keyword?.kind : 'command'}`, 0);
    }
    // Remarks and queries stand at the left edge or with the steps, as their author sees fit.
    if (!isProofRole(role)) return undefined;
    const shape = `${afterBracket ? ' after a bracket' : ''}${opensLine ? '' : ' inline'}`;
    if (scope.kind === 'goal') {
      const goal = roleOfSpan(spans, scope.first);
      if (goal === Role.ScriptGoal) return undefined;
      const level = goal === Role.TheoryGoal ? 'theorem' : afterBracket ? 'goal after a bracket' : 'goal';
      return role === Role.Proof
        ? situation(`proof of a ${level}`, 0)
        : situation(`${role} of a ${level}`, 1);
    }
    if (role === Role.Next || role === Role.Qed || role === Role.CloseBrace)
      return situation(`${keyword?.name}${shape}`, 0);
    if (scope.kind === 'braces') return situation(`step in braces${shape}`, 1, true);
    if (keyword?.name === 'case') return situation(`case${shape}`, 1);
    return inCase || shape ? situation(`step${inCase ? ' of a case' : ''}${shape}`, 1, true) : PROOF_STEP;
  }

  /** `hasElements`: an element on a line of its own has a situation, unless one on the first line sets the column. */
  private continuation(first: number, end: number, hasElements: boolean): void {
    const { tokens, commandLine } = this;
    let reference = commandLine;
    let onFirstLine = true;
    for (let token = first; token < end; token++) {
      const kind = tokens.kinds[token];
      if (kind === TokenKind.Space) continue;
      const word = hasElements && kind === TokenKind.Keyword ? tokens.keyword(token)!.name : '';
      const margin = this.marginBefore(token);
      if (!margin) {
        if (onFirstLine && ELEMENTS.has(word)) hasElements = false;
        continue;
      }
      onFirstLine = false;
      if (ELEMENTS.has(word))
        reference = this.add(margin, token, { reference: commandLine, situation: situation(word, 1) });
      else
        this.add(margin, token, {
          reference: word === 'begin' || word === 'where' ? commandLine : reference,
        });
    }
  }

  private add(margin: TextRange, token: number, place: Place): Line {
    const width = widthOf(this.tokens.text, margin, this.tabSize);
    const line = {
      index: this.lines.length,
      margin,
      token,
      width,
      reference: place.reference,
      situation: place.situation,
      scope: place.scope,
    };
    this.lines.push(line);
    return line;
  }

  /** Undefined unless the token starts its line. */
  private marginBefore(token: number): TextRange | undefined {
    const { text, starts, kinds } = this.tokens;
    if (token > 0 && kinds[token - 1] !== TokenKind.Space) return undefined;
    const end = starts[token];
    let start = end;
    let code;
    while ((code = text.charCodeAt(start - 1)) === Char.Space || code === Char.Tab) start--;
    const startsLine =
      start === 0 || code === Char.LineFeed || code === Char.CarriageReturn || code === Char.ByteOrderMark;
    return startsLine ? { start, end } : undefined;
  }
}
