import type { Invocation, OptionName } from './options';

export interface Subcommand {
  readonly name: string;
  /** For the usage line; empty if the command takes none. */
  readonly operands: string;
  readonly summary: string;
  readonly details: string;
  readonly options: readonly OptionName[];
  run(invocation: Invocation): Promise<void>;
}

const PATHS = `A PATH is a file, a folder (all .thy files below it) or - for standard input,
which is also read when no PATH is given.`;

const CONVERSION = `All else stays byte for byte, except that UTF-16 is printed as UTF-8.
With --write each file keeps its encoding, and unchanged files are not touched.`;

const POSITION = `LINE and COLUMN count from 1. The project is the outermost folder around FILE
that has a ROOT or ROOTS file, or is the current one.`;

const QUERY_OPTIONS = ['json', 'project', 'symbols', 'isabelle-home', 'session-dir', 'variable'] as const;

// Each command is loaded when it runs: git starts `decode` anew for every version of every file.
export const COMMANDS: readonly Subcommand[] = [
  {
    name: 'encode',
    operands: '[PATH...]',
    summary: 'turn literal glyphs into escapes: ∧ becomes \\<and>',
    details: `${CONVERSION}\n\n${PATHS}`,
    options: ['write', 'quiet', 'symbols', 'isabelle-home'],
    run: async (invocation) => (await import('./convert')).convert('encode', invocation),
  },
  {
    name: 'decode',
    operands: '[PATH...]',
    summary: 'turn escapes into glyphs, for reading; Isabelle rejects the result',
    details: `${CONVERSION}
After decode --write, isabelle build fails until you run encode --write.\n\n${PATHS}`,
    options: ['write', 'quiet', 'symbols', 'isabelle-home'],
    run: async (invocation) => (await import('./convert')).convert('decode', invocation),
  },
  {
    name: 'check',
    operands: '[PATH...]',
    summary: "print the editor's diagnostics; with --prover, check the proofs too",
    details: `Each line is FILE:LINE:COLUMN: SEVERITY: MESSAGE [CODE].
Exits with 1 on errors or literal glyphs. ROOT files are checked too.
To refuse unfinished work as well: --deny sorry,oops,axiom,proof-search\n\n${PATHS}`,
    options: [
      'deny',
      'allow',
      'prover',
      'logic',
      'timeout',
      'list-codes',
      'jobs',
      'json',
      'sarif',
      'fix',
      'quiet',
      'stdin-name',
      'symbols',
      'isabelle-home',
      'session-dir',
      'variable',
    ],
    run: async (invocation) => (await import('./check')).check(invocation),
  },
  {
    name: 'format',
    operands: '[PATH...]',
    summary: 'indent theories, each in its own style',
    details: `Only blanks change. Without --check or --write the result is printed.\n\n${PATHS}`,
    options: ['check', 'write', 'quiet', 'stdin-name', 'symbols', 'isabelle-home', 'session-dir', 'variable'],
    run: async (invocation) => (await import('./format')).format(invocation),
  },
  {
    name: 'hover',
    operands: 'FILE:LINE:COLUMN',
    summary: "print the editor's hover",
    details: `Exits with 1 if there is none.\n\n${POSITION}`,
    options: QUERY_OPTIONS,
    run: async (invocation) => (await import('./hover')).hover(invocation),
  },
  {
    name: 'references',
    operands: 'FILE:LINE:COLUMN',
    summary: 'list the uses of a name, or all that rests on it',
    details: `With --dependents, the position may also be in a proof, such as at a sorry.\n\n${POSITION}`,
    options: ['dependents', ...QUERY_OPTIONS],
    run: async (invocation) => (await import('./references')).references(invocation),
  },
  {
    name: 'rename',
    operands: 'FILE:LINE:COLUMN NAME',
    summary: 'rename a declaration or theory, with all its uses',
    details: `Prints a diff. With --write, changes all files or none. Exits with 1 if the rename is
refused, or if --write meets uncertain places without --uncertain.\n\n${POSITION}`,
    options: ['write', 'uncertain', ...QUERY_OPTIONS],
    run: async (invocation) => (await import('./rename')).rename(invocation),
  },
  {
    name: 'outline',
    operands: 'FILE',
    summary: 'list the sections and declarations of a theory',
    details: 'FILE may also be a ROOT file, or - for standard input.',
    options: ['json', 'stdin-name', 'symbols', 'isabelle-home', 'session-dir', 'variable'],
    run: async (invocation) => (await import('./outline')).outline(invocation),
  },
  {
    name: 'graph',
    operands: 'PATH...',
    summary: "print the theories' imports, for Graphviz or as JSON",
    details: 'A PATH is a theory or a folder (all .thy files below it).',
    options: ['json', 'symbols', 'isabelle-home', 'session-dir', 'variable'],
    run: async (invocation) => (await import('./graph')).graph(invocation),
  },
  {
    name: 'html',
    operands: 'PATH... --out DIR',
    summary: 'write theories as a linked web site',
    details: `A PATH is a theory, a folder (all .thy files below it) or a ROOT file (its folder).
Writes NAME.html for each theory, and index.html. The pages need no server.
Comments, and all else that the document leaves out, are not published.
A file in DIR that this command did not write is never replaced, and if an
input cannot be read, nothing changes.`,
    options: ['out', 'hidden-text', 'jobs', 'quiet', 'symbols', 'isabelle-home', 'session-dir', 'variable'],
    run: async (invocation) => (await import('./html')).html(invocation),
  },
  {
    name: 'term',
    operands: 'TERM',
    summary: 'show how a term is read: its brackets, AST and type',
    details: `TERM may hold escapes or glyphs. It is read in Main, or at the end of the theory that
--in names. Exits with 1 if it does not parse or has no type.`,
    options: ['in', 'json', 'symbols', 'isabelle-home', 'session-dir', 'variable'],
    run: async (invocation) => (await import('./term')).explainTerm(invocation),
  },
  {
    name: 'thm',
    operands: 'NAME...',
    summary: 'print the statements of facts',
    details: `A NAME may have a selection and attributes, as in 'exec.simps(2)[symmetric]'. It is read in Main,
or at the end of the theory that --in names. Exits with 1 if a statement is unknown.`,
    options: ['in', 'json', 'symbols', 'isabelle-home', 'session-dir', 'variable'],
    run: async (invocation) => (await import('./facts')).showFacts(invocation),
  },
  {
    name: 'find',
    operands: 'QUERY',
    summary: 'search for theorems, as find_theorems does',
    details: `QUERY is one argument with constants, "patterns", name: TEXT and simp: "pattern"; a minus negates
each. Put -- before a QUERY that starts with a minus. It searches Main, or the theory that --in
names and its imports.`,
    options: ['in', 'json', 'symbols', 'isabelle-home', 'session-dir', 'variable'],
    run: async (invocation) => (await import('./facts')).findFacts(invocation),
  },
  {
    name: 'symbols',
    operands: '[QUERY...]',
    summary: 'look up symbols by name, glyph, abbreviation or group',
    details: `Each line has the glyph, escape, code point, LaTeX macro, groups and ways to type it.
The best match comes first. Lists all without a QUERY; exits with 1 if one has no match.`,
    options: ['json', 'symbols', 'isabelle-home'],
    run: async (invocation) => (await import('./symbols')).listSymbols(invocation),
  },
  {
    name: 'tokens',
    operands: '[PATH...]',
    summary: 'list the tokens of the outer syntax',
    details: `Prints "#file", a tab and the path; then for each token its kind, a tab and its
length in UTF-16 units. The keywords are those of Main and of the file's header.\n\n${PATHS}`,
    options: ['symbols'],
    run: async (invocation) => (await import('./tokens')).listTokens(invocation),
  },
  {
    name: 'lsp',
    operands: '',
    summary: 'run the language server',
    details: 'The editor starts this command, and sends the settings as the section "thy".',
    options: ['stdio', 'clientProcessId'],
    run: async () => (await import('../serve')).serve(),
  },
];
