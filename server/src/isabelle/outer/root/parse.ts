import type { Named } from '../header';
import { Keywords } from '../keywords';
import type { Problem } from '../../text/problem';
import type { TextRange } from '../../text/ranges';
import type { SymbolTable } from '../../symbols/table';
import { content, contentRange, delimitedKind, isName, isText } from '../token-content';
import { tokenize } from '../tokenizer';
import { TokenKind, type Tokens } from '../tokens';

export interface SessionEntry extends TextRange {
  readonly name: Named;
  /** After `in`. */
  directory?: Named;
  parent?: Named;
  readonly sessions: Named[];
  readonly directories: Named[];
  readonly theories: (Named & { readonly global: boolean })[];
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

const ENTRIES = ['chapter_definition', 'chapter', 'session'];
/** In the order that they must have. */
const CLAUSES =
  'description options sessions directories theories document_theories document_files export_files export_classpath'.split(
    ' ',
  );
const REPEATABLE = new Set(['theories', 'document_files', 'export_files']);
const keywords = new Keywords(
  [...ENTRIES, ...CLAUSES, ...'( ) + , = [ ] in global'.split(' ')].map((name) => ({ name, kind: 'minor' })),
);

/** Reads a ROOT file. After a mistake it goes on with the next clause or entry. */
export function parseRoot(text: string, symbols: SymbolTable): Root {
  return new RootParser(tokenize(text, keywords, symbols, { strict: true })).parse();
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
    const session: SessionEntry = { name, start, end: start, ...lists };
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
    else if (clause === 'options') this.options();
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
    if (this.at('[')) this.options();
    do {
      const theory = this.name('a theory');
      const global = this.accept('(');
      if (global && this.expect('global')) this.expect(')');
      if (theory) session.theories.push({ ...theory, global });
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

  private options(): void {
    if (!this.expect('[')) return;
    do {
      this.name('an option');
      if (!this.accept('=')) continue;
      if (this.tokens.kind(this.index) === TokenKind.Float) this.advance();
      else this.name('a value');
    } while (this.accept(','));
    this.expect(']');
  }

  private names(expected: string): Named[] {
    const names: Named[] = [];
    do {
      const name = this.name(expected);
      if (name) names.push(name);
    } while (isName(this.tokens, this.index));
    return names;
  }

  private name(expected: string): Named | undefined {
    if (isName(this.tokens, this.index) || this.tokens.kind(this.index) === TokenKind.Cartouche)
      return this.take();
    this.fail(expected);
    return undefined;
  }

  /** A name that needs quotes is taken whole, as its author meant it. */
  private take(): Named {
    const { tokens, index } = this;
    const unquoted = /[\w.']{1,100}(?:[-/][\w.']+){1,100}/y;
    unquoted.lastIndex = tokens.start(index);
    const name = unquoted.exec(tokens.text)?.[0];
    if (name === undefined) {
      this.advance();
      return { name: content(tokens, index), ...contentRange(tokens, index) };
    }
    const range = { start: tokens.start(index), end: tokens.start(index) + name.length };
    const fixes = [{ title: 'Add the quotes', edits: [{ ...range, text: `"${name}"` }] }];
    this.report('A name with "-" or "/" needs quotes.', { ...range, fixes });
    while (!this.done && tokens.start(this.index) < range.end) this.advance();
    return { name, ...range };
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
