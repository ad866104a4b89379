import type { Fix, Problem } from '../../text/problem';
import { blocksOf } from '../../outer/blocks';
import { parseCommand } from '../../outer/grammar';
import { nestingOf, type Scope } from '../../outer/nesting';
import { Role, roleOfSpan } from '../../outer/roles';
import { mainSyntax } from '../../outer/syntax';
import type { Theory } from '../../outer/theory';
import { insertAfter } from './insertion';

const NEED_BEGIN = new Set(['context', 'instantiation', 'overloading', 'notepad', 'experiment']);

/** The first fault in `begin` and `end`; any others may follow from it. */
export function blockProblem(theory: Theory, knowsAllCommands: boolean): Problem | undefined {
  const blocks = nestingOf(theory).scopes.filter(({ kind }) => kind === 'block');
  if (!theory.header.name || blocks.length === 0) return undefined;
  return (
    missingBegin(theory, blocks) ??
    (knowsAllCommands ? strayBegin(theory, blocks) : undefined) ??
    (blocks[0].closer < 0 ? missingEnd(theory, blocks) : earlyEnd(theory, blocks[0]))
  );
}

/** It is in order only if the type was of the class before. */
export function missingInstances(theory: Theory): Problem[] {
  const { spans, tokens } = theory;
  return blocksOf(theory).flatMap(({ first, last, closer }): Problem[] => {
    if (closer < 0 || spans.command(first)?.name !== 'instantiation') return [];
    for (let span = first; span < last; span++) {
      const { name = '' } = spans.command(span) ?? {};
      if (/^instance$|ML|setup/.test(name) || !parseCommand(theory.command(span)).known) return [];
    }
    const message = 'This instantiation ends without a proof by `instance`.';
    return [{ ...tokens.range(closer), severity: 'warning', code: 'ill-formed', message }];
  });
}

function problem({ tokens }: Theory, token: number, message: string, ...fixes: Fix[]): Problem {
  return { ...tokens.range(token), severity: 'error', code: 'unbalanced-block', message, fixes };
}

function missingBegin(theory: Theory, blocks: readonly Scope[]): Problem | undefined {
  const { spans } = theory;
  const opening = new Set(blocks.map(({ first }) => first));
  for (let span = blocks[0].first + 1; span < spans.count; span++) {
    const command = spans.command(span);
    if (command?.kind !== 'thy_decl_block' || !NEED_BEGIN.has(command.name) || opening.has(span)) continue;
    if (spans.start(span) < theory.header.end) continue;
    const fix = insertAfter(theory, span, 'begin', spans.start(span));
    return problem(theory, spans.commandToken(span), `"${command.name}" needs a "begin".`, fix);
  }
  return undefined;
}

function strayBegin(theory: Theory, blocks: readonly Scope[]): Problem | undefined {
  const stray = blocks.find(({ first, parent }) => {
    // A theory's own commands may take `begin`, whatever their kind.
    const kind = mainSyntax.keywords.get(theory.spans.command(first)?.name ?? '')?.kind;
    return parent && kind && (parent.first === first || (kind !== 'thy_decl_block' && kind !== 'thy_begin'));
  });
  return stray && problem(theory, stray.opener, 'No command before this "begin" opens a block.');
}

function missingEnd(theory: Theory, blocks: readonly Scope[]): Problem | undefined {
  const { spans, tokens } = theory;
  const last = spans.count - 1;
  const open = blocks.findLast(({ closer }) => closer < 0)!;
  if (open.opener < 0) return undefined;
  const taker = blocks.find((block) => block.parent === open && block.last === last);
  if (taker) {
    const message = 'An "end" is missing: the last one closes this block, so what is around it stays open.';
    return problem(theory, taker.opener, message, insertAfter(theory, last, 'end', spans.start(open.first)));
  }
  const message = `This ${open.parent ? 'block' : 'theory'} has no "end".`;
  return problem(theory, open.opener, message, insertAfter(theory, last, 'end', tokens.start(open.opener)));
}

function earlyEnd(theory: Theory, outermost: Scope): Problem | undefined {
  const { spans, tokens } = theory;
  for (let span = outermost.last + 1; span < spans.count; span++) {
    const role = roleOfSpan(spans, span);
    if (role === Role.Document || role === Role.Diagnostic) continue;
    const token = role === Role.End ? spans.commandToken(span) : outermost.closer;
    const message =
      role === Role.End ? 'This "end" has no "begin".' : 'This "end" closes the theory, but commands follow.';
    const remove = { title: 'Remove this end', edits: [{ ...tokens.range(token), text: '' }] };
    const surplus = role === Role.End || roleOfSpan(spans, spans.count - 1) === Role.End;
    return problem(theory, token, message, ...(surplus ? [remove] : []));
  }
  return undefined;
}
