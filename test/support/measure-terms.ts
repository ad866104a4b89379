// How well terms are read in a folder of valid theories.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { syntaxFailures } from '../../server/src/isabelle/analysis/checks/inner-syntax';
import { fixesOf } from '../../server/src/isabelle/analysis/fixes';
import { failureProblem } from '../../server/src/isabelle/analysis/checks/terms/failure-problem';
import { applyReplacements } from '../../server/src/isabelle/text/ranges';
import { finish } from '../../server/src/isabelle/text/steps';
import { Terminal } from '../../server/src/isabelle/inner/terminals';
import type { TheoryInContext } from '../../server/src/isabelle/names/theory-in-context';
import { nodeHost } from '../../server/src/node/host';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import type { Snapshot } from '../../server/src/workspace/snapshot';
import { Workspace } from '../../server/src/workspace/workspace';
import { edited } from './names';
import { statementsAt } from './terms';
import { siteAt } from './checks';

/** The theories of a folder whose imports are all present, each open in turn. */
export async function* completeTheories(
  folder: string,
  isabelleHome: string,
): AsyncGenerator<[path: string, TheoryInContext, Snapshot]> {
  const workspace = new Workspace({ ...nodeHost, variables: {}, homeDirectory: undefined });
  await workspace.configure({
    folders: [fileUri(folder)],
    settings: readSettings({ isabelleHome }),
    trusted: true,
  });
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('.thy'),
  );
  for (const path of paths.sort()) {
    const file = join(folder, path);
    const document = workspace.openDocument(fileUri(file), 'isabelle', 1, readFileSync(file, 'utf8'));
    await workspace.snapshot().importsLoaded();
    const context = workspace.snapshot().contextOf(document);
    if (context?.imports.complete) yield [path, context, workspace.snapshot()];
    workspace.closeDocument(document.uri);
  }
}

/** Every term and type that is sure to be one. */
export function* partsOf(context: TheoryInContext) {
  const { spans } = context.theory;
  for (let span = 0; span < spans.count; span++)
    for (const statement of statementsAt(context, span))
      if (statement.certain)
        for (const part of statement.parts) yield { span, base: spans.start(span), statement, ...part };
}

export function placeOf(path: string, { theory }: TheoryInContext, offset: number): string {
  return `${path.replaceAll('\\', '/')}:${theory.source.lineAt(offset) + 1}`;
}

const BRACKET = /^([()[\]{}]|\\<[lr]brakk>)$/;

/** For each `stride`th proposition, whether doubling an operator that is only infix is reported, and dropping a bracket. */
export function* mutants(context: TheoryInContext, stride: number) {
  const { text } = context.theory;
  let count = 0;
  for (const { span, base, read, leaf } of [...partsOf(context)]) {
    if (leaf.kind !== 'proposition' || read.failure || ++count % stride !== 0) continue;
    const infixes = new Set(
      read.syntax.grammar.productions.flatMap(({ items }) =>
        items.length === 3 && typeof items[0] !== 'string' && typeof items[2] !== 'string' ? items[1] : [],
      ),
    );
    // `a - - b` is a term.
    for (const { items, category } of read.syntax.grammar.productions)
      if (category === 'logic') infixes.delete(items[0]);
    const delimiters = read.tokens.filter(({ terminal }) => terminal >= Terminal.FirstDelimiter);
    const operators = delimiters.filter((token) => infixes.has(token.text));
    const brackets = delimiters.filter((token) => BRACKET.test(token.text));
    for (const [tokens, copies] of [
      [operators, 2],
      [brackets, 0],
    ] as const) {
      const token = tokens[(count / stride) % tokens.length];
      if (!token) continue;
      const [start, end] = [base + token.start, base + token.end];
      const mutated = edited(
        context,
        `${text.slice(0, start)} ${`${text.slice(start, end)} `.repeat(copies)}${text.slice(end)}`,
      );
      yield {
        offset: start,
        token: token.text,
        copies,
        reported: syntaxFailures(siteAt(mutated, span)).length > 0,
      };
    }
  }
}

/** For so many brackets spread over a theory's terms, whether the first fix puts each back once it is deleted. */
export function* droppedBrackets(context: TheoryInContext, count: number) {
  const { text } = context.theory;
  const brackets = [...partsOf(context)].flatMap(({ span, base, read }) =>
    read.failure
      ? []
      : read.tokens.filter((token) => BRACKET.test(token.text)).map((token) => ({ span, base, token })),
  );
  const stride = Math.max(50, Math.ceil(brackets.length / count)) | 1;
  const withoutBlanks = (whole: string) => whole.replace(/\s/g, '');
  for (let at = stride >> 1; at < brackets.length; at += stride) {
    const { span, base, token } = brackets[at];
    const mutated = edited(context, text.slice(0, base + token.start) + text.slice(base + token.end));
    const [failed] = syntaxFailures(siteAt(mutated, span));
    const [first] = failed ? finish(fixesOf(failureProblem(mutated, span, failed, true))) : [];
    const mended = first && applyReplacements(mutated.theory.text, first.edits);
    yield mended !== undefined && withoutBlanks(mended) === withoutBlanks(text);
  }
}
