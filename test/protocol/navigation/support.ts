import { TextDocument } from 'vscode-languageserver-textdocument';
import { builtinSymbols } from '../../../server/src/isabelle/symbols/builtin';
import { encode } from '../../../server/src/isabelle/symbols/codec';
import { startSession } from '../../support/lsp';
import { pathOf, uriOf } from '../../support/simulated-machine';

/** Stands before each place that a test expects in the answer. */
export const TARGET = '▶';

export const theory = (name, imports, body = '') => `theory ${name} imports ${imports} begin\n${body}\nend\n`;

/** Opens `/project/A.thy` among the other files. All are written with glyphs here, and stored with escapes. */
export async function project(
  text,
  others = {},
  { path = '/project/A.thy', literal = false, ...options } = {},
) {
  const marked = Object.entries({ ...others, [path]: text }).map(([file, content]) => [
    file,
    literal ? content : encode(content, builtinSymbols),
  ]);
  const files = Object.fromEntries(marked.map(([file, content]) => [file, content.replace(/[▶⌶]/g, '')]));
  const session = await startSession({ files, ...options });
  const document = await session.open(marked.find(([file]) => file === path)[1].replaceAll(TARGET, ''), path);
  const expected = marked.flatMap(([file, content]) => {
    const model = TextDocument.create('', '', 0, files[file]);
    const pieces = content.replace('⌶', '').split(TARGET).slice(0, -1);
    return pieces.map((_, index) =>
      place(uriOf(file), model.positionAt(pieces.slice(0, index + 1).join('').length)),
    );
  });
  return { session, document, expected };
}

const place = (uri, { line, character }) => `${uri}:${line}:${character}`;

export const places = (locations) => (locations ?? []).map(({ uri, range }) => place(uri, range.start));

/** The files that links or locations lead to, as paths. */
export const paths = (found) => (found ?? []).map(({ uri, target }) => pathOf(target ?? uri));
