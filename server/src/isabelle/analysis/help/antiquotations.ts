import type { SourceText } from '../../text/source-text';
import type { Antiquotation } from '../../outer/antiquotations';
import type { Language } from '../../outer/languages';

type AntiquotingLanguage = 'prose' | 'ml';

/** Whether antiquotations may stand in it. */
export function isAntiquoting(language: Language): language is AntiquotingLanguage {
  return language === 'prose' || language === 'ml';
}

const LONGEST_OPTIONS = 500;

/** Whether an option's name may start at the offset, as in `@{thm [display, |`. */
export function startsOption(source: SourceText, { body }: Antiquotation, offset: number): boolean {
  return /^\s*\[([^\]]*,)?\s*$/.test(
    source.slice(body.start, Math.min(offset, body.start + LONGEST_OPTIONS)),
  );
}

export interface AntiquotationHelp {
  readonly name: string;
  /** Quoted text, unquoted names, or nothing. */
  readonly argument: 'quoted' | 'names' | 'none';
  readonly help: string;
}

type Row = readonly [name: string, argument: AntiquotationHelp['argument'], help: string];

const PROSE: readonly Row[] = [
  ['term', 'quoted', 'Checks a term and prints it.'],
  ['thm', 'names', 'Prints the statements of the named facts.'],
  ['prop', 'quoted', 'Checks a proposition and prints it, without proving it.'],
  ['typ', 'quoted', 'Checks a type and prints it.'],
  ['const', 'quoted', 'Prints a constant, after checking that it exists.'],
  ['text', 'quoted', 'Prints text in the style of terms, unchecked.'],
  ['lemma', 'quoted', 'Prints a proposition, after proving it by the method that follows "by".'],
  ['term_type', 'quoted', 'Prints a term together with its type.'],
  ['typeof', 'quoted', 'Prints the type of a term.'],
  ['value', 'quoted', 'Evaluates a term and prints the result.'],
  ['abbrev', 'quoted', 'Prints the equation behind an abbreviation.'],
  ['type', 'names', 'Prints the name of a type constructor, checked.'],
  ['datatype', 'names', 'Prints the declaration of a datatype.'],
  ['class', 'names', 'Prints the name of a type class, checked.'],
  ['locale', 'names', 'Prints the name of a locale, checked.'],
  ['bundle', 'names', 'Prints the name of a bundle, checked.'],
  ['theory', 'names', 'Prints the name of this theory or of one that it imports, checked.'],
  ['session', 'names', 'Prints the name of a session, checked.'],
  ['command', 'names', 'Prints the name of a command, checked.'],
  ['method', 'names', 'Prints the name of a proof method, checked.'],
  ['attribute', 'names', 'Prints the name of an attribute, checked.'],
  ['theory_text', 'quoted', 'Prints theory source with its keywords highlighted.'],
  ['goals', 'none', 'Prints the current goal with its subgoals.'],
  ['subgoals', 'none', 'Prints the current subgoals.'],
  ['prf', 'names', 'Prints the compact proof terms of facts.'],
  ['full_prf', 'names', 'Prints the full proof terms of facts.'],
  ['emph', 'quoted', 'Emphasised text.'],
  ['bold', 'quoted', 'Bold text.'],
  ['footnote', 'quoted', 'A footnote.'],
  ['verbatim', 'quoted', 'Text in a typewriter font, exactly as written.'],
  ['latex', 'quoted', 'Text that goes to LaTeX as it is.'],
  ['cite', 'quoted', 'Cites entries of the bibliography.'],
  ['citep', 'quoted', 'Cites entries of the bibliography, in parentheses.'],
  ['citet', 'quoted', 'Cites entries of the bibliography as part of the sentence.'],
  ['nocite', 'quoted', 'Adds entries to the bibliography without citing them.'],
  ['url', 'quoted', 'A link to a web address.'],
  ['file', 'quoted', 'Prints the path of a file, which must exist.'],
  ['dir', 'quoted', 'Prints the path of a directory, which must exist.'],
  ['path', 'quoted', 'Prints a path, which need not exist.'],
  ['ML', 'quoted', 'Prints an ML expression, after compiling it.'],
  ['ML_type', 'quoted', 'Prints an ML type, checked.'],
  ['ML_structure', 'quoted', 'Prints the name of an ML structure, checked.'],
  ['ML_text', 'quoted', 'Prints ML text, unchecked.'],
  ['rail', 'quoted', 'Draws a syntax diagram.'],
  ['system_option', 'names', "Prints the name of one of Isabelle's options, checked."],
  ['item', 'none', 'Starts an item of a bulleted list.'],
  ['enum', 'none', 'Starts an item of a numbered list.'],
  ['descr', 'none', 'Starts an item of a description list.'],
  ['noindent', 'none', 'Keeps this paragraph from being indented.'],
  ['smallskip', 'none', 'A small vertical space.'],
  ['medskip', 'none', 'A medium vertical space.'],
  ['bigskip', 'none', 'A large vertical space.'],
];

const ML: readonly Row[] = [
  ['thm', 'names', 'The named theorem, as a thm.'],
  ['thms', 'names', 'The named facts, as a thm list.'],
  ['context', 'none', 'The proof context at compile time.'],
  ['theory', 'none', 'The theory at compile time, or the named one that it imports.'],
  ['theory_context', 'names', 'The initial proof context of the named theory.'],
  ['term', 'quoted', 'A term, read at compile time.'],
  ['prop', 'quoted', 'A proposition, read at compile time, as a term.'],
  ['typ', 'quoted', 'A type, read at compile time.'],
  ['cterm', 'quoted', 'A certified term.'],
  ['cprop', 'quoted', 'A certified proposition.'],
  ['ctyp', 'quoted', 'A certified type.'],
  ['lemma', 'quoted', 'A theorem, proved at compile time by the method that follows "by".'],
  ['instantiate', 'quoted', 'A type, term or lemma with ML values put in for its variables.'],
  ['const', 'names', 'A constant, as a term.'],
  ['Const', 'quoted', 'Builds or matches a constant from its type arguments and term arguments.'],
  ['Const_', 'quoted', 'Like Const, for patterns: it ignores repeated occurrences of a type argument.'],
  ['Const_fn', 'quoted', 'A function that matches a constant and fails on any other term.'],
  ['Type', 'quoted', 'Builds or matches a type from its constructor and arguments.'],
  ['Type_fn', 'quoted', 'A function that matches a type constructor and fails on any other type.'],
  ['const_name', 'names', 'The full name of a constant, as a string.'],
  ['const_abbrev', 'names', 'The full name of an abbreviation, as a string.'],
  ['const_syntax', 'names', 'The name of a constant in parse trees.'],
  ['syntax_const', 'names', 'The name of a constant that "syntax" declared, checked.'],
  ['type_name', 'names', 'The full name of a type constructor, as a string.'],
  ['type_abbrev', 'names', 'The full name of a type synonym, as a string.'],
  ['type_syntax', 'names', 'The name of a type constructor in parse trees.'],
  ['nonterminal', 'names', 'The name of a grammar nonterminal, checked.'],
  ['class', 'names', 'The full name of a type class, as a string.'],
  ['sort', 'quoted', 'A sort, as a list of class names.'],
  ['locale', 'names', 'The full name of a locale, as a string.'],
  ['method', 'names', 'The full name of a proof method, as a string.'],
  ['binding', 'names', 'A name for a new declaration, with its source position.'],
  ['here', 'none', 'This source position.'],
  ['attributes', 'names', 'A list of attributes, as source.'],
  ['named_theorems', 'names', 'The full name of a collection of theorems.'],
  ['simproc', 'names', 'The named simplification procedure.'],
  ['command_keyword', 'names', 'A command that a header declared, with its position.'],
  ['keyword', 'names', 'A parser for a minor keyword.'],
  ['code', 'names', 'The ML code that is generated for a constant.'],
  ['plugin', 'names', 'The name of a plugin, checked.'],
  ['path', 'quoted', 'A path, which need not exist.'],
  ['file', 'quoted', 'The path of a file, which must exist.'],
  ['dir', 'quoted', 'The path of a directory, which must exist.'],
  ['system_option', 'names', "The name of one of Isabelle's options, checked."],
  ['make_string', 'none', 'A function that turns any value into a string, for debugging.'],
  ['print', 'none', 'A function that prints any value and returns it, for debugging.'],
  ['assert', 'none', 'A function that fails unless it is given true.'],
  ['undefined', 'none', 'Raises Match.'],
  ['try', 'quoted', 'Evaluates an expression to an option: NONE on any exception but an interrupt.'],
  ['can', 'quoted', 'Whether an expression evaluates without an exception.'],
];

function table(rows: readonly Row[]): ReadonlyMap<string, AntiquotationHelp> {
  return new Map(rows.map(([name, argument, help]) => [name, { name, argument, help }]));
}

/** The common ones first. */
export const antiquotationHelp: Record<AntiquotingLanguage, ReadonlyMap<string, AntiquotationHelp>> = {
  prose: table(PROSE),
  ml: table(ML),
};

/** What may stand in the brackets of `@{thm [source] …}`. */
export const antiquotationOptions: ReadonlyMap<string, string> = new Map([
  ['source', 'Prints the argument as it is written, instead of its value.'],
  ['display', 'Sets the output apart on its own lines.'],
  ['break', 'Allows line breaks in output that is not displayed.'],
  ['quotes', 'Puts the output in double quotes.'],
  ['cartouche', 'Puts the output in a cartouche.'],
  ['show_types', 'Prints the types of variables.'],
  ['show_sorts', 'Prints the sorts of type variables.'],
  ['show_structs', 'Prints implicit structure arguments.'],
  ['show_abbrevs', 'Folds abbreviations.'],
  ['show_question_marks', 'Prints the question marks of schematic variables.'],
  ['names_short', 'Prints names without qualifiers.'],
  ['names_long', 'Prints names with all qualifiers.'],
  ['names_unique', 'Prints enough qualifiers to tell names apart.'],
  ['eta_contract', 'Prints terms in eta-contracted form.'],
  ['mode', 'Adds a print mode, as in mode=Rule.'],
  ['margin', 'Sets the width at which displayed output breaks.'],
  ['indent', 'Sets the indentation of displayed output.'],
  ['goals_limit', 'Sets how many subgoals are printed.'],
]);

export function isKnownAntiquotation(name: string): boolean {
  return antiquotationHelp.prose.has(name) || antiquotationHelp.ml.has(name);
}
