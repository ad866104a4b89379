/**
 * Every code that a problem can have. They are public: settings and `check --deny` name them.
 * A check chooses each problem's severity; an `optional` code is reported only when asked for.
 */
export const PROBLEM_CODES = {
  // Files and symbols
  'too-large': { summary: 'a file, command or term that is too large to analyse' },
  'not-checked': { summary: 'a theory whose terms are not checked, since an import is not at hand' },
  encoding: { summary: 'a file in UTF-16, which Isabelle cannot read' },
  binary: { summary: 'a file that is not text' },
  'literal-glyph': { summary: 'a glyph where Isabelle needs its escape' },
  'malformed-symbol': { summary: 'an incomplete escape' },
  'unknown-symbol': { summary: 'an escape that nothing declares' },

  // Tokens
  'bad-character': { summary: 'a character that starts no token' },
  'bad-escape': { summary: 'a backslash that a string does not allow' },
  'unclosed-string': { summary: 'a string with no end' },
  'unclosed-cartouche': { summary: 'a cartouche with no end' },
  'unclosed-comment': { summary: 'a comment with no end' },
  'unclosed-verbatim': { summary: 'an old {* text with no end' },
  'unopened-cartouche': { summary: 'the end of a cartouche that never began' },
  'old-syntax': { summary: 'syntax that Isabelle has removed' },

  // Headers, imports and sessions
  header: { summary: 'a malformed theory header' },
  'theory-name': { summary: "a theory whose name is not its file's" },
  'missing-import': { summary: 'an imported theory that is not there' },
  'import-cycle': { summary: 'imports that lead back to the theory' },
  'duplicate-theory': { summary: 'two theories with one name among a theory and its imports' },
  'root-option': { summary: 'an option in ROOT that Isabelle lacks, or a value of the wrong type' },
  'root-syntax': { summary: 'a malformed ROOT file' },
  'unlisted-session': { summary: 'an import from a session that ROOT does not list' },
  'unlisted-directory': { summary: 'a theory in a directory that ROOT does not list' },
  'missing-theory': { summary: 'a theory in ROOT that has no file' },
  'missing-path': { summary: 'a directory or document file in ROOT that is not there' },
  'unknown-session': { summary: "a slip in a session's name" },
  'duplicate-session': { summary: 'two sessions with one name' },
  'session-cycle': { summary: 'sessions that build on each other' },
  'shared-directory': { summary: 'a directory that two sessions use' },

  // Commands and proofs
  'malformed-command': { summary: 'a command that does not follow its grammar' },
  'unknown-command': { summary: 'a word that is no command' },
  'command-as-name': { summary: 'a command where a name is needed' },
  'unbalanced-block': { summary: 'begin and end that do not match' },
  'unbalanced-proof': { summary: 'a proof that is not opened or not closed' },
  'proof-mode': { summary: 'a proof command that cannot follow the one before it' },

  // Names
  'bad-name': { summary: 'a name that ends in an underscore, or holds a superscript' },
  'duplicate-name': { summary: 'a second declaration of a name' },
  'unknown-fact': { summary: 'a fact that is not in sight' },
  'unknown-constant': { summary: 'a qualified constant, or one in a command, that is not in sight' },
  'unknown-type': { summary: 'a type that is not in sight' },
  'unknown-class': { summary: 'a class that is not in sight' },
  'unknown-locale': { summary: 'a locale that is not in sight' },
  'unknown-bundle': { summary: 'a bundle that is not in sight' },
  'unknown-method': { summary: 'a proof method that is not in sight' },
  'unknown-modifier': { summary: 'an argument that its method or attribute does not take' },
  'unknown-attribute': { summary: 'an attribute that is not in sight' },
  'unknown-case': { summary: "a case that the proof's method does not give" },
  'case-variables': { summary: 'more names than a case has variables' },
  'type-arguments': { summary: 'a type with the wrong number of arguments' },
  'locale-arguments': { summary: 'an argument for which a locale has no parameter' },
  'fact-selection': { summary: 'a number beyond the theorems of a fact' },
  'fact-instance': {
    summary: 'of, where or an induction with a term or a name that the fact has no variable for',
  },
  'no-current-facts': { summary: 'then, this and their kin where no step has left a fact' },
  'no-calculation': { summary: 'finally or ultimately with no also or moreover before it' },
  'unbound-variable': {
    summary: 'a ?variable that nothing binds, or a variable that the proof does not have',
  },
  'unbound-thesis': { summary: '?thesis in a goal with several conclusions' },

  // Terms and notation
  'inner-syntax': { summary: 'a term or type that does not parse' },
  'type-error': { summary: 'a term that has no type' },
  'ambiguous-term': { summary: 'a term with several parses that have a type' },
  'ill-formed': { summary: 'a specification, pattern or statement of a shape that Isabelle rejects' },
  'variable-as-delimiter': { summary: "notation that takes a variable's name" },
  'notation-not-removed': { summary: 'no_notation that matches no notation' },

  // Documents
  'latex-symbol': { summary: 'a symbol that has no LaTeX macro in the document files' },
  'unknown-citation': { summary: "a citation key that is in none of the session's .bib files" },
  'unknown-label': { summary: 'a \\ref to a label that the document does not have' },
  'latex-special': { summary: 'a _, ^, & or # in prose that would stop LaTeX' },
  'unknown-antiquotation': { summary: 'an antiquotation in prose that nothing defines' },
  'unbalanced-latex': { summary: 'braces, $ or environments in prose that do not match' },

  // The user's own Isabelle
  'prover-error': { summary: 'an error that the prover reports, or a theory that it did not finish' },
  'prover-warning': { summary: 'a warning that the prover reports' },

  // Unfinished work
  sorry: { summary: 'a skipped proof' },
  oops: { summary: 'an abandoned proof', optional: true },
  axiom: { summary: 'a fact that is assumed without proof', optional: true },
  'proof-search': { summary: 'a leftover sledgehammer, try, try0 or solve_direct', optional: true },
  'counterexample-search': { summary: 'a leftover nitpick, quickcheck, nunchaku or refute', optional: true },
  'diagnostic-command': { summary: 'a leftover thm, find_theorems or other query', optional: true },

  // What could go
  'unused-fact': { summary: 'a lemma that nothing uses', optional: true, faded: true },
  'unused-import': { summary: 'an import that is redundant or not used', optional: true, faded: true },
  'unbuilt-theory': { summary: 'a theory that no session builds', optional: true, faded: true },
} as const satisfies Record<string, { summary: string; optional?: true; faded?: true }>;

export type ProblemCode = keyof typeof PROBLEM_CODES;
