// What an editor asks at every key must not copy the text or its tokens, nor read every command.
import { afterEach, expect, test, vi } from 'vitest';
import { SourceText } from '../../server/src/isabelle/text/source-text';
import * as nesting from '../../server/src/isabelle/outer/nesting';
import { Spans } from '../../server/src/isabelle/outer/spans';
import { CARET, startSession } from '../support/lsp';

const options = { tabSize: 2, insertSpaces: true };

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test.each([
  ['a proof', 'lemma a: "x = x"\n  using ref⌶ by simp', 'l'],
  ['a statement', 'lemma a: "map f xs = re⌶ ys" by simp', 'v'],
  ['a definition', 'definition d where "d = (x \\<and⌶ y)"', '>'],
  ['a new command', 'lemma a: "x" by simp\nlemm⌶', 'a'],
  ['prose', 'text \\<open>See @{thm ref⌶}.\\<close>', 'l'],
  ['a comment', 'lemma a: "x" by simp (* \\al⌶ *)', 'p'],
])('a key in %s is answered from the commands around it', async (_, body, key) => {
  const marked = `theory A imports Main begin\nsection "S"\nlemma z: "y" by simp\n${body}\nlemma b: "z" ..\nend`;
  const session = await startSession({ options: { notifications: true } });
  const document = await session.open(marked);
  await document.diagnostics();
  // The checks do read everything, but wait for a pause in typing, which now never comes.
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const texts = vi.spyOn(SourceText.prototype, 'toString').mock;
  const tokens = vi.spyOn(Spans.prototype, 'tokens', 'get').mock;
  const nestings = vi.spyOn(nesting, 'nestingOf').mock;

  await document.change(marked.indexOf(CARET), marked.indexOf(CARET), key);
  const { uri } = document;
  const position = { ...document.position, character: document.position.character + 1 };
  const requests = {
    'thy/display': { uri, top: position.line, lines: [{ first: position.line, last: position.line }] },
    'textDocument/hover': { position: document.position },
    'textDocument/completion': { position },
    'textDocument/onTypeFormatting': { position, ch: key, options },
    'textDocument/semanticTokens/range': { range: { start: { ...position, character: 0 }, end: position } },
  };
  for (const [method, params] of Object.entries(requests)) {
    await session.client.sendRequest(method, { textDocument: { uri }, ...params });
    // The arguments of an antiquotation are parsed as a small theory of their own.
    const copies = [...texts.contexts, ...tokens.contexts.map(({ source }) => source)].filter(
      ({ length }) => length === marked.length,
    );
    expect({ method, copies: copies.length, nestings: nestings.calls.length }).toEqual({
      method,
      copies: 0,
      nestings: 0,
    });
  }
});
