import { type Named, unquotedName } from '../header';
import type { Problem } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import type { SymbolTable } from '../../symbols/table';
import { content, contentRange, delimitedKind, isName, isText } from '../token-content';
import { tokenize } from '../tokenizer';
import { TokenKind, type Tokens } from '../tokens';
import { CLAUSES, ENTRIES, rootKeywords, unquotedProblem } from './spelling';

/** By name. One that is given no value has `true`. */
export type SessionOptions = ReadonlyMap<string, string>;

/** An option as written, by its name. */
export interface OptionSpec extends Named {
  readonly value?: Named;
}

export interface SessionEntry extends TextRange {
  readonly name: Named;
  /** After `in`. */
  directory?: Named;
  parent?: Named;
  options?: SessionOptions;
  /** Those of the session and of its theories. */
  readonly optionSpecs: OptionSpec[];
  /** The keyword of each clause. */
  readonly clauses: Named[];
  readonly sessions: Named[];
  readonly directories: Named[];
  readonly theories: (Named & { readonly global: boolean; readonly options?: SessionOptions })[];
  readonly documentTheories: Named[];
  /** With the folder, relative to the session's, that they lie in. */
  readonly documentFiles: (Named & { readonly folder: string })[];
}

export interface Root {
  readonly chapters: readonly (TextRange & { readonly name: Named })[];
  readonly sessions: readonly SessionEntry[];
  /** At most one for each entry. */
  readonly problems: readonly Problem[];
}

const REPEATABLE = new Set(['theories', 'document_files', 'export_files']);

/** Reads a ROOT file. After a mistake it goes on with the next clause or entry. */
export function parseRoot(text: string, symbols: SymbolTable): Root {
  return new RootParser(tokenize(text, rootKeywords, symbols, { strict: true })).parse();
}

/** The directories that a ROOTS file lists. */
export function parseRoots(text: string): string[] {
  return text.split(/\r\n?|\n/).filter((line) => line !== '' && !line.startsWith('#'));
}

class RootParser {
  private index: number;
  private readonly problems: Problem[] = [];
  private failed = false;

  constructor(private readonly tokens: Tokens) {
    this.index = tokens.next(-1);
  }

  parse(): Root {
    const chapters: Root['chapters'][number][] = [];
    const sessions: SessionEntry[] = [];
    while (!this.done) {
      const start = this.tokens.start(this.index);
      const entry = ENTRIES.find((keyword) => this.accept(keyword));
      if (entry) this.failed = false;
      else {
        this.fail('"session" or "chapter"');
        this.advance();
        continue;
      }
      const name = this.name(entry === 'session' ? 'the name of the session' : 'the name of the chapter');
      if (entry !== 'chapter' && this.accept('(')) {
        this.names('a group');
        this.expect(')');
      }
      if (entry === 'chapter_definition' && this.accept('description')) this.description();
      if (name && entry === 'session') sessions.push(this.session(name, start));
      else if (name) chapters.push({ name, start, end: this.lastEnd });
    }
    return { chapters, sessions, problems: this.problems };
  }

  private session(name: Named, start: number): SessionEntry {
    const lists = { sessions: [], directories: [], theories: [], documentTheories: [], documentFiles: [] };
    const session: SessionEntry = { name, start, end: start, clauses: [], optionSpecs: [], ...lists };
    if (this.accept('in')) session.directory = this.name('a directory');
    this.expect('=');
    if (isName(this.tokens, this.index)) {
      session.parent = this.take();
      this.expect('+');
    }
    for (let reached = -1; !this.done && !ENTRIES.some((keyword) => this.at(keyword));) {
      const position = CLAUSES.findIndex((keyword) => this.at(keyword));
      const clause = CLAUSES[position];
      if (position < 0) this.fail('a clause such as "theories"');
      else if (position < reached) this.report(`"${clause}" must come before "${CLAUSES[reached]}".`);
      else if (position === reached && !REPEATABLE.has(clause))
        this.report(`A session has only one "${clause}".`);
      if (clause) session.clauses.push({ name: clause, ...this.tokens.range(this.index) });
      this.advance();
      reached = Math.max(reached, position);
      if (clause) this.clause(clause, session);
    }
    return { ...session, end: this.lastEnd };
  }

  private clause(clause: string, session: SessionEntry): void {
    const addAll = (list: Named[], expected: string): void =>
      this.names(expected).forEach((name) => list.push(name));
    if (clause === 'description') this.description();
    else if (clause === 'options') session.options = this.options(session);
    else if (clause === 'sessions') addAll(session.sessions, 'a session');
    else if (clause === 'directories') addAll(session.directories, 'a directory');
    else if (clause === 'document_theories') addAll(session.documentTheories, 'a theory');
    else if (clause === 'theories') this.theories(session);
    else if (clause === 'document_files') {
      const folder = this.folder() ?? 'document';
      for (const file of this.names('a file')) session.documentFiles.push({ ...file, folder });
    } else {
      if (clause === 'export_files') this.exportOptions();
      while (isText(this.tokens, this.index)) this.advance();
    }
  }

  private theories(session: SessionEntry): void {
    const options = this.at('[') ? this.options(session) : undefined;
    do {
      const theory = this.name('a theory');
      const global = this.accept('(');
      if (global && this.expect('global')) this.expect(')');
      if (theory) session.theories.push({ ...theory, global, options });
    } while (isName(this.tokens, this.index));
  }

  private exportOptions(): void {
    this.folder();
    if (this.accept('[')) {
      this.name('a number');
      this.expect(']');
    }
    if (!isText(this.tokens, this.index)) this.fail('a pattern');
  }

  private folder(): string | undefined {
    if (!this.accept('(')) return undefined;
    this.expect('in');
    const folder = this.name('a directory');
    this.expect(')');
    return folder?.name;
  }

  private description(): void {
    if (isText(this.tokens, this.index)) this.advance();
    else this.fail('a description in quotes');
  }

  private options(session: SessionEntry): SessionOptions {
    const options = new Map<string, string>();
    if (!this.expect('[')) return options;
    do {
      const option = this.name('an option');
      const value = this.accept('=') ? this.optionValue() : undefined;
      if (!option) continue;
      options.set(option.name, value?.name ?? 'true');
      session.optionSpecs.push({ ...option, value });
    } while (this.accept(','));
    this.expect(']');
    return options;
  }

  private optionValue(): Named | undefined {
    const { tokens } = this;
    const atNumber = (index: number): boolean =>
      tokens.kind(index) === TokenKind.Nat || tokens.kind(index) === TokenKind.Float;
    const negative = atNumber(tokens.next(this.index)) && tokens.source(this.index) === '-';
    if (negative) this.advance();
    const value = atNumber(this.index) ? this.take() : this.name('a value');
    return value && negative ? { ...value, name: `-${value.name}` } : value;
  }

  private names(expected: string): Named[] {
    const names: Named[] = [];
    do {
      const name = this.name(expected);
      if (name) names.push(name);
    } while (this.atName);
    return names;
  }

  private name(expected: string): Named | undefined {
    if (this.atName) return this.take();
    this.fail(expected);
    return undefined;
  }

  /** A name that needs quotes is taken whole, as its author meant it. */
  private take(): Named {
    const { tokens, index } = this;
    const unquoted = unquotedName(tokens, index);
    if (!unquoted) {
      this.advance();
      return { name: content(tokens, index), ...contentRange(tokens, index) };
    }
    const problem = unquotedProblem(unquoted, 'root-syntax');
    this.report(problem.message, problem);
    while (!this.done && tokens.start(this.index) < unquoted.end) this.advance();
    return unquoted;
  }

  private get atName(): boolean {
    return isName(this.tokens, this.index) || this.tokens.kind(this.index) === TokenKind.Cartouche;
  }

  private get done(): boolean {
    return this.index >= this.tokens.count;
  }

  private get lastEnd(): number {
    return this.tokens.end(this.tokens.previous(this.index));
  }

  private at(keyword: string): boolean {
    return this.tokens.is(this.index, keyword);
  }

  private accept(keyword: string): boolean {
    const found = this.at(keyword);
    if (found) this.advance();
    return found;
  }

  private expect(keyword: string): boolean {
    const found = this.accept(keyword);
    if (!found) this.fail(`"${keyword}"`);
    return found;
  }

  private advance(): void {
    this.index = this.tokens.next(this.index);
  }

  private fail(expected: string): void {
    const { tokens, index } = this;
    if (tokens.kind(index) === TokenKind.Error && delimitedKind(tokens, index) !== undefined) {
      const opener = { start: tokens.start(index), end: contentRange(tokens, index).start };
      this.report('This is never closed.', opener);
    } else this.report(`The ROOT file needs ${expected} ${this.done ? 'after this' : 'here'}.`);
  }

  private report(message: string, details?: TextRange & Pick<Problem, 'fixes'>): void {
    if (this.failed) return;
    this.failed = true;
    const range = details ?? this.tokens.range(this.done ? this.tokens.previous(this.index) : this.index);
    this.problems.push({ ...range, severity: 'error', code: 'root-syntax', message });
  }
}
