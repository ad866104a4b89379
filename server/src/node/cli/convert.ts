import { decode, encode } from '../../isabelle/symbols/codec';
import { encodeTextFile } from '../../workspace/files/text-file';
import { forEachInput, type Input, noteUtf16, printInput, readsStandardInput } from './inputs';
import { type Invocation, UsageError } from './options';
import { deferSignals, replaceFile } from './replace-file';
import { editorSymbols } from './surroundings';

const CONVERSIONS = { encode, decode };

export async function convert(direction: keyof typeof CONVERSIONS, invocation: Invocation): Promise<void> {
  const { options, terminal } = invocation;
  if (options.write && readsStandardInput(invocation))
    throw new UsageError('--write needs files or folders; it cannot change standard input');
  const symbols = await editorSymbols(invocation);
  const converted = (input: Input): string => CONVERSIONS[direction](input.text, symbols);
  const print = (input: Input): Promise<void> => printInput(invocation, { ...input, text: converted(input) });

  function write(input: Input): void {
    const text = converted(input);
    if (!options.quiet) noteUtf16(invocation, input);
    if (text === input.text) return;
    replaceFile(input.path, encodeTextFile({ ...input, text }));
    if (!options.quiet) terminal.note(`${direction}d ${input.name}`);
  }

  if (options.write) deferSignals();
  await forEachInput(invocation, options.write ? write : print);
}
