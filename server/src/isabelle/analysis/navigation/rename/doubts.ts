// The places that may use a name, but that we cannot read well enough to say.
import { contextAt } from '../../../outer/context';
import { parseCommand } from '../../../outer/grammar';
import { textOf } from '../../../outer/grammar/tree';
import { languageOfArgument } from '../../../outer/languages';
import { type Entry, resolve, type Space } from '../../../semantics/names';
import { encode } from '../../../symbols/codec';
import { stemsFrom } from '../entity';
import { callAround, GIVES_NAMES } from '../lookup';
import { termAt } from '../term-references';
import { type Hit, idOf, viewOf } from './sources';
import type { Subject } from './subject';

const SPACES: readonly Space[] = ['fact', 'constant', 'type', 'locale', 'method', 'attribute', 'bundle'];
const MAX_WORD = 200;
/** These show their argument as it is. */
const INFORMAL = new Set(['cartouche', 'text']);

/** Why a hit of the old name cannot be judged, in words that follow "it stands". Undefined if it can. */
export function doubtAbout(subject: Subject, declarations: readonly Entry[], hit: Hit): string | undefined {
  const { context, reference, syntax } = hit;
  if (reference?.notations || reference?.isDeclaration) return undefined;
  if (
    subject.kind !== 'theory' &&
    idOf(context) === idOf(subject.context) &&
    hit.start < (subject.extent ?? subject).start
  )
    return undefined;
  const mayMean = (): boolean => mayMeanSubject(subject, declarations, hit);
  if (!syntax)
    return subject.extent && subject.kind !== 'variable' ? undefined : outsideSyntax(subject, hit, mayMean);
  const { command, leaf, ancestors } = syntax;
  if (isQuotedMethod(hit)) return mayMean() ? 'in the text of a method' : undefined;
  const term = termAt(viewOf(hit), syntax, hit.start);
  if (term && (term.read.failure || !term.read.tree))
    return subject.entity?.binding?.space !== 'fact' && mayMean() && !isPlainUse(subject, declarations, hit)
      ? 'in a term that cannot be read'
      : undefined;
  const call = callAround(command, ancestors);
  if (reference && !reference.isGuess) {
    if (reference.variable || reference.targets.length > 0)
      return term && !term.statement && !parseCommand(command).known && mayMean()
        ? 'in an unknown command'
        : undefined;
    if (hit.hasSuffix || (subject.extent && !mayMean())) return undefined;
    if (
      leaf.kind === 'fact' &&
      subject.kind === 'variable' &&
      ancestors.some(({ kind }) => kind === 'methodCall') &&
      mayMean()
    )
      return `among the arguments of ${call}`;
    return subject.extent ? undefined : 'in a name whose declaration is unknown';
  }
  if (leaf.kind === 'template' && subject.entity?.binding?.entry.kind !== 'syntax') return undefined;
  if (leaf.kind !== 'unknown' || (call && GIVES_NAMES.test(call)) || !mayMean()) return undefined;
  if (call) return `among the arguments of ${call}`;
  if (!parseCommand(command).known) return 'in an unknown command';
  const isSure = reference && declarations.some((entry) => stemsFrom(reference, entry));
  return isSure ? undefined : `among the arguments of ${command.keyword?.name}`;
}

/** The `‹rule a›` that is given to a method with parameters. The grammar takes it for a literal fact. */
function isQuotedMethod(hit: Hit): boolean {
  const { command, leaf, ancestors } = hit.syntax!;
  if (leaf.kind !== 'literalFact' || ancestors.at(-2)?.kind !== 'methodCall') return false;
  const [head] = /[\w'.]+|$/.exec(textOf(command, leaf))!;
  const { scope } = viewOf(hit);
  const [callee] = resolve(scope, 'method', callAround(command, ancestors)!);
  return (
    callee?.entry.theory.id !== '' &&
    resolve(scope, 'method', head).length > 0 &&
    resolve(scope, 'constant', head).length === 0
  );
}

/** Should unknown notation bind a namesake of a constant, renaming all of them in the term keeps its meaning too. */
function isPlainUse({ kind }: Subject, declarations: readonly Entry[], { reference }: Hit): boolean {
  if (kind !== 'declaration' || !reference || !declarations.some((entry) => stemsFrom(reference, entry)))
    return false;
  const { view, name, targets } = reference;
  return resolve(view.scope, targets[0].space === 'constant' ? 'type' : 'constant', name).length === 0;
}

function outsideSyntax(
  { kind }: Subject,
  { context, start }: Hit,
  mayMean: () => boolean,
): string | undefined {
  const { language, antiquotation, start: opened } = contextAt(context.theory, start);
  if (language === 'ml-text')
    return kind !== 'variable' && context.theory.source.slice(opened - 1, opened) === '"' && mayMean()
      ? 'in an ML string'
      : undefined;
  if (kind === 'theory' && antiquotation?.name === 'file')
    return mayMean() ? 'in the path of a file' : undefined;
  if (!antiquotation || start < antiquotation.body.start || antiquotation.name === 'theory') return undefined;
  const isFormal =
    (language === 'inner' || language === 'antiquotation') &&
    languageOfArgument(antiquotation.name) === 'inner' &&
    (antiquotation.within === 'ml' || !INFORMAL.has(antiquotation.name));
  return isFormal && mayMean() ? 'in an antiquotation that cannot be read' : undefined;
}

/** Whether the word around a hit, if it is a name at all, could depend on the subject. */
function mayMeanSubject(subject: Subject, declarations: readonly Entry[], hit: Hit): boolean {
  const { source, symbols } = hit.context.theory;
  const before = /[\w'.]*$/.exec(source.slice(Math.max(0, hit.start - MAX_WORD), hit.start))![0];
  const after = /^(\.?[\w']+)*/.exec(source.slice(hit.end, hit.end + MAX_WORD))![0];
  const word = encode(before + source.slice(hit.start, hit.end) + after, symbols);
  const qualifies = /(^|\.)$/.test(before) && after[0] === '.';
  if (!subject.entity) return qualifies;
  if (subject.entity.variable) return word === subject.name || (before.endsWith('.') && after === '');
  const { scope } = viewOf(hit);
  const meant = SPACES.flatMap((space) => resolve(scope, space, word).slice(0, 1));
  if (meant.length === 0) return !subject.extent && (qualifies || (/(^|\.)$/.test(before) && after === ''));
  return meant.some(
    (target) =>
      declarations.some((entry) => stemsFrom({ targets: [target] }, entry)) ||
      (qualifies &&
        (target.entry.owner === subject.name || scope.localeOf(target.entry) === declarations[0])),
  );
}
