// The flaws of a command, by its kind.
import { parseCommand } from '../../outer/grammar';
import { byName } from '../../outer/grammar/rules';
import type { Statement } from '../../inner/command-terms';
import type { Command } from '../../outer/command';
import type { NameScope } from '../../semantics/names';
import { perObject } from '../../text/memo';
import { elaborate, type Elaboration, isChecked, isHol } from '../../semantics';
import { decode } from '../../symbols/codec';
import type { SymbolTable } from '../../symbols/table';
import type { Problem } from '../../text/problem';
import { ambiguityFlaws } from './ambiguity';
import { declarationFlaws } from './declarations';
import { definitionFlaws } from './definitions';
import type { Elaborated, Flaw } from './flaw';
import { functionFlaws } from './functions';
import { inductiveFlaws } from './inductive';
import { defineFlaws, typedefFlaws } from './local-definitions';
import { termFlaws } from './terms';
import { arityFlaws, typeDeclarationFlaws } from './type-declarations';

const inHol =
  (check: (site: Elaborated) => Flaw[]) =>
  (site: Elaborated): Flaw[] =>
    isHol(site.scope) ? check(site) : [];

const SPECIFICATIONS = byName({
  'definition abbreviation': definitionFlaws,
  'fun function primrec': inHol(functionFlaws),
  'inductive coinductive inductive_set coinductive_set': inHol(inductiveFlaws),
});

const STATEMENTS = byName({ define: inHol(defineFlaws), typedef: inHol(typedefFlaws) });

const TYPE_DECLARATIONS = new Set('type_synonym datatype codatatype record typedef quotient_type'.split(' '));

const kept = perObject<Elaboration, { problems?: Problem[] }>(() => ({}));

/** With offsets from the start of the command. Beside a clash of types there is only what explains it. */
export function shapeProblems(scope: NameScope, command: Command, statement: Statement): readonly Problem[] {
  const { grammar } = parseCommand(command);
  const isWanted =
    isChecked(command, statement) ||
    (statement.kind === 'statement' && /^instan/.test(grammar)) ||
    TYPE_DECLARATIONS.has(grammar);
  const elaboration = isWanted && elaborate(scope, command, statement);
  if (!elaboration) return [];
  return (kept(elaboration).problems ??= flawsOf({ scope, command, statement, elaboration }).map((flaw) =>
    problemOf(flaw, command.tokens.symbols),
  ));
}

/** Those that do not lie in one statement. */
export function declarationProblems(scope: NameScope, command: Command): Problem[] {
  return command.keyword?.kind.startsWith('thy_')
    ? declarationFlaws(scope, command).map((flaw) => problemOf(flaw, command.tokens.symbols))
    : [];
}

function flawsOf(site: Elaborated): Flaw[] {
  const { command, statement, elaboration } = site;
  const { grammar, error } = parseCommand(command);
  const isRead = !error && statement.certain && statement.parts.every(({ read }) => !read.failure);
  const declared =
    isRead && statement.kind === 'statement' && TYPE_DECLARATIONS.has(grammar)
      ? typeDeclarationFlaws(site)
      : [];
  if (/^instan(ce|tiation)$/.test(grammar)) return arityFlaws(site.scope, command);
  if (declared.length > 0 || !isChecked(command, statement)) return declared;
  // After a clash, the parse that was taken is a guess.
  if (elaboration.clash && elaboration.subterms.some(({ kind }) => kind === 'ambiguous')) return [];
  if (elaboration.ambiguity) return ambiguityFlaws(site, elaboration.ambiguity);
  const checks =
    statement.kind === 'specification'
      ? SPECIFICATIONS
      : statement.kind === 'statement'
        ? STATEMENTS
        : undefined;
  const own = checks?.get(grammar)?.(site) ?? [];
  if (elaboration.clash) return own.filter(({ causesClash }) => causesClash);
  const inTerms = termFlaws(site);
  return inTerms.length > 0 ? inTerms : own;
}

function problemOf(flaw: Flaw, symbols: SymbolTable): Problem {
  const { start, end, severity = 'error', code = 'ill-formed', message, replacements = [], fix } = flaw;
  const fixes = [
    ...replacements.map((text) => ({ title: `Change to ${text}`, edits: [{ start, end, text }] })),
    ...(fix ? [fix] : []),
  ];
  return {
    start,
    end,
    severity,
    code,
    message: decode(message, symbols),
    fixes: fixes.map(({ title, edits }) => ({ title: decode(title, symbols), edits })),
  };
}
