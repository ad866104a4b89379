import { parseHeader } from '../../isabelle/outer/header';
import { extendSyntax, mainSyntax } from '../../isabelle/outer/syntax';
import { tokenize } from '../../isabelle/outer/tokenizer';
import { tokenKindNames } from '../../isabelle/outer/tokens';
import { forEachInput } from './inputs';
import type { Invocation } from './options';
import { givenSymbols } from './surroundings';

const CHUNK_LENGTH = 1 << 16;

/** Reads neither imports nor an installed Isabelle, so that the listing is the same on every machine. */
export async function listTokens(invocation: Invocation): Promise<void> {
  const { terminal } = invocation;
  const symbols = await givenSymbols(invocation);
  await forEachInput(invocation, async ({ path, text }) => {
    const { keywords } = extendSyntax(mainSyntax, parseHeader(text, symbols));
    const tokens = tokenize(text, keywords, symbols, { strict: true });
    let chunk = `#file\t${path}\n`;
    for (let index = 0; index < tokens.count && !terminal.closed; index++) {
      chunk += `${tokenKindNames[tokens.kinds[index]]}\t${tokens.end(index) - tokens.start(index)}\n`;
      if (chunk.length < CHUNK_LENGTH) continue;
      await terminal.print(chunk);
      chunk = '';
    }
    await terminal.print(chunk);
  });
}
