// Antiquotations that Isabelle rejects. It evaluates all of them, whether or not a document shows their text.
import { statementsOf } from '../../inner/command-terms';
import type { Term } from '../../inner/term';
import type { Command } from '../../outer/command';
import { isProofRole, roleOfSpan } from '../../outer/roles';
import { TokenKind } from '../../outer/tokens';
import { elaborate, isChecked } from '../../semantics';
import {
  baseOf,
  type NameScope,
  openingOf,
  scopeOfSpan,
  severityOf,
  type TheoryInContext,
} from '../../semantics/names';
import { decode } from '../../symbols/codec';
import { grouped } from '../../text/grouped';
import { type Problem, shiftProblem } from '../../text/problem';
import { shifted } from '../../text/ranges';
import type { Steps } from '../../text/steps';
import { isTypo } from '../../text/typos';
import { type CommandCheck, NO_PROBLEMS } from '../checks/command-check';
import { syntaxFailures } from '../checks/inner-syntax';
import { MAX_PROBLEMS } from '../checks/limits';
import { fragmentProblems } from '../checks/names';
import { didYouMean, problemAt } from '../checks/names/finding';
import { UnknownNames } from '../checks/names/unknown';
import type { Library, Site } from '../checks/site';
import { failureMessage } from '../checks/terms/failure-message';
import { antiquotationHelp } from '../help/antiquotations';
import { antiquotationFragment } from '../navigation/fragments';
import { clashMessage, culpritOf, placeOf } from '../types/message';
import { type Antiquoted, antiquotedIn } from './antiquoted';

/** The rest of those that `Main` has, beside the ones with a help text. */
const RARE =
  /^(cartouche|codatatype|code_stmts|index_(ref|def)|action|doc|tool|bash_function|scala(_(type|object|method|function))?|ML(_(infix|type|structure|functor))?(_def|_ref)?|define_ML(_(infix|type|exception|structure|functor))?)$/;
const SCRIPT = /^([be]?su[bp]|bold)$/;
const WORD = /(?:[\w']|\\<(?!open>|close>)\^?\w+>)*/;
const WORD_BEFORE = new RegExp(`${WORD.source}$`);

export const antiquotationCheck: CommandCheck = (context, library) => {
  const { spans } = context.theory;
  let count = 0;
  return {
    // A build reads the header's comments in no context.
    visit: ({ span, command, facts }) =>
      antiquotedIn(command).length === 0 ||
      command.tokens.kinds.includes(TokenKind.Error) ||
      command.keyword?.kind === 'thy_begin'
        ? NO_PROBLEMS
        : problemsIn(span, command, facts),
    // A slip is rarely made twice: where ML may have declared a name, a second use says that it has.
    conclude(problems) {
      const alike = grouped(problems, ({ message }) => message);
      return problems
        .slice(0, MAX_PROBLEMS)
        .filter(
          ({ severity, code, message }) =>
            severity === 'error' || !code.startsWith('unknown-') || alike.get(message)!.length === 1,
        );
    },
  };

  function* problemsIn(span: number, command: Command, facts: Site['facts']): Steps<Problem[]> {
    const problems: Problem[] = [];
    const next = Math.min(span + 1, spans.count - 1);
    for (const antiquoted of antiquotedIn(command)) {
      const own = problemsOf(context, span, antiquoted, span, library, facts);
      // A comment sees what its command declares, as the next command does, but stays in its context.
      const after =
        antiquoted.inComment && own.length > 0
          ? problemsOf(context, span, antiquoted, next, library, facts)
          : own;
      // Where it ends a proof, neither has the variables that it sees.
      const isSure = ({ code, start }: Problem): boolean =>
        after.some((other) => other.start === start) &&
        !(antiquoted.inComment && code === 'type-error' && isProofRole(roleOfSpan(spans, span)));
      problems.push(...own.filter(isSure));
      yield;
      // Past the limit, one is enough to show that the command has not passed.
      if (problems.length > 0 && count + problems.length >= MAX_PROBLEMS) break;
    }
    count += problems.length;
    return problems;
  }
};

/** Of an antiquotation of the command at `owner`, as it would be read at `span`. */
function problemsOf(
  context: TheoryInContext,
  owner: number,
  antiquoted: Antiquoted,
  span: number,
  library: Library,
  facts: Site['facts'],
): Problem[] {
  const { theory } = context;
  const { node } = antiquoted;
  const base = theory.spans.start(owner);
  if (!isDefined(antiquoted))
    return unknownAntiquotation(scopeOfSpan(context, span), theory.command(owner), antiquoted).map(
      (problem) => shiftProblem(problem, base),
    );
  if (!node?.closed) return [];
  const body = shifted(node.body, base);
  const fragment = antiquotationFragment(
    theory,
    owner,
    { ...node, start: base + node.start, body },
    body.start,
  );
  if (!fragment) return [];
  const site = { context, span, command: fragment.command, scope: scopeOfSpan(context, span), facts };
  const problems = node.name === 'const' ? constantProblems(site, library) : argumentProblems(site, library);
  return problems.map((problem) => shiftProblem(problem, fragment.base));
}

/** Read as a term, the name of no constant is a variable. */
function constantProblems(site: Site, library: Library): Problem[] {
  const root = statementsOf(site.scope, site.command)[0]?.parts[0]?.read.root;
  if (root?.kind !== 'free' && (root?.kind !== 'constant' || root.binding || !root.written)) return [];
  const { name, start, end } = root;
  const finding = new UnknownNames(library).explain(site, { space: 'constant', name, start, end });
  return finding ? [problemAt(site, root, finding)] : [];
}

/** The first cause alone: a term with an unknown name has no type either. */
function argumentProblems(site: Site, library: Library): Problem[] {
  const { context, command, scope } = site;
  const { symbols } = command.tokens;
  const [failed] = syntaxFailures(site);
  if (failed) {
    const { token, previous } = failed.failure;
    const { start, end } = token.start < token.end ? token : (previous ?? failed);
    return [
      {
        start,
        end,
        severity: failed.severity,
        code: 'inner-syntax',
        message: failureMessage(failed, symbols),
      },
    ];
  }
  const unknown = fragmentProblems(site, library);
  if (unknown.length > 0 || !context.imports.complete) return unknown;
  return statementsOf(scope, command).flatMap((statement) => {
    const found = isChecked(command, statement) ? elaborate(scope, command, statement)?.clash : undefined;
    const severity = found && severityOf(found.opening, true);
    if (!found || !severity || mayBeVariable(scope, found.term)) return [];
    const clash = culpritOf(found);
    const { start, end } = placeOf(clash.term);
    return { start, end, severity, code: 'type-error', message: clashMessage(scope, command.tokens, clash) };
  });
}

/**
 * A name that comes with no qualifier through an interpretation. Isabelle skips an instance that it has already, so
 * the name may have been declared under another qualifier only.
 */
function mayBeVariable(scope: NameScope, term: Term): boolean {
  if (term.kind === 'application') return mayBeVariable(scope, term.head);
  if (term.kind !== 'constant' || !term.binding || term.name.includes('.')) return false;
  return !scope.locale && scope.localeOf(term.binding.entry)?.kind === 'locale';
}

function isDefined({ head, isControl }: Antiquoted): boolean {
  const name = baseOf(head.name);
  // With a cartouche, `\<^bold>` holds prose and does not get here.
  return !(isControl && name === 'bold') && (antiquotationHelp.prose.has(name) || RARE.test(name));
}

function unknownAntiquotation(
  scope: NameScope,
  command: Command,
  { head, isControl }: Antiquoted,
): Problem[] {
  const { name, start, end } = head;
  const { text, symbols } = command.tokens;
  const isScript = isControl && SCRIPT.test(name);
  const near = [...antiquotationHelp.prose.keys()].filter((known) => !isScript && isTypo(name, known));
  // A slip in a control symbol is reported as an unknown symbol.
  if (name === '' || (isControl && near.length > 0)) return [];
  // Antiquotations come from ML, as methods do.
  const opening = openingOf(scope, 'method', name);
  const isSlip = isScript || near.length > 0;
  const severity = isSlip && opening?.reason === 'release' ? 'error' : severityOf(opening, isSlip);
  if (!severity) return [];
  const problem = { start, end, severity, code: 'unknown-antiquotation' } as const;
  if (!isScript) {
    const fixes = near.map((known) => ({
      title: `Change to ${known}`,
      edits: [{ start, end, text: known }],
    }));
    return [{ ...problem, message: `There is no antiquotation ${name}.${didYouMean(near)}`, fixes }];
  }
  const from = start - WORD_BEFORE.exec(text.slice(Math.max(0, start - 100), start))![0].length;
  const word = WORD.exec(text.slice(from, end + 100))![0];
  const edits = [{ start: from, end: from + word.length, text: `\\<open>${word}\\<close>` }];
  return [
    {
      ...problem,
      message: `In prose, Isabelle reads \\<^${name}> as an antiquotation, and rejects it. Put the name in a cartouche.`,
      fixes: [{ title: `Change to ‹${decode(word, symbols)}›`, edits }],
    },
  ];
}
