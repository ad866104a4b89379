import { formatTheory } from '../../isabelle/analysis/structure/format';
import { applyReplacements } from '../../isabelle/text/ranges';
import { encodeTextFile } from '../../workspace/files/text-file';
import { HeaderReader } from '../../workspace/theories/header-reader';
import { checkIsTheory, uriOf, workspaceOf } from './documents';
import { forEachInput, printInput, readsStandardInput } from './inputs';
import { type Invocation, UsageError } from './options';
import { deferSignals, replaceFile } from './replace-file';
import { ExitCode, printable } from './terminal';

export async function format(invocation: Invocation): Promise<void> {
  const { options, terminal } = invocation;
  if (options.check && options.write) throw new UsageError('give --check or --write, not both');
  if (options.write && readsStandardInput(invocation))
    throw new UsageError('--write needs files or folders; it cannot change standard input');
  const { environment, background } = await workspaceOf(invocation);
  const reader = new HeaderReader(environment, background);
  if (options.write) deferSignals();
  await forEachInput(invocation, async (input) => {
    const uri = uriOf(invocation, input);
    checkIsTheory(uri, input.text.length);
    const theory = await reader.parse(uri, input.text);
    const edits = formatTheory(theory, { tabSize: 2, insertSpaces: !usesTabs(input.text) });
    const text = (): string => applyReplacements(input.text, edits);
    if (!options.check && !options.write) return printInput(invocation, { ...input, text: text() });
    if (edits.length === 0) return;
    if (options.write) {
      replaceFile(input.path, encodeTextFile({ ...input, text: text() }));
      if (!options.quiet) terminal.note(`formatted ${input.name}`);
      return;
    }
    terminal.raise(ExitCode.Findings);
    const line = theory.source.lineAt(edits[0].start) + 1;
    await terminal.print(`${printable(input.name)}:${line}: would be formatted\n`);
  });
}

/** As an editor guesses it. */
function usesTabs(text: string): boolean {
  const count = (margin: string): number => text.split(`\n${margin}`).length;
  return text.includes('\n\t') && count('\t') > count(' ');
}
