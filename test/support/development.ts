import { join } from 'node:path';
import { isName } from '../../server/src/isabelle/outer/token-content';
import { TokenKind, type Tokens } from '../../server/src/isabelle/outer/tokens';
import { nodeHost } from '../../server/src/node/host';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import { Workspace } from '../../server/src/workspace/workspace';
import { corpusFolder } from './corpus';

/** The corpus as a workspace, indexed, with its `Isabelle` folder as Isabelle's home. */
export async function indexedCorpus() {
  const workspace = new Workspace(nodeHost);
  const settings = readSettings({ isabelleHome: join(corpusFolder, 'Isabelle') });
  await workspace.configure({ folders: [fileUri(corpusFolder)], settings, trusted: true });
  workspace.indexFolders();
  await workspace.snapshot().indexed();
  return workspace;
}

/** The theories whose imports are all there. `Main` itself imports one that the corpus lacks and that holds no lemmas. */
export function selfContained(workspace: Workspace) {
  const snapshot = workspace.snapshot();
  const present = (node) => node.imports.every(({ uri, name }) => uri || name === 'Tools.Code_Generator');
  return snapshot
    .theories()
    .filter((node) => [node, ...snapshot.ancestorsOf(node)].every(present))
    .sort((a, b) => (a.uri < b.uri ? -1 : 1));
}

/** The name tokens after `using`, `unfolding`, `rule` and `simp add:`, found without the code under test. */
export function* factTokens(tokens: Tokens) {
  const word = (index) => (index < 0 ? '' : tokens.source(index));
  const startsList = (index) => {
    const before = tokens.previous(index);
    if (word(index) === 'rule') return /^[(,;|]$/.test(word(before)) && word(tokens.next(index)) !== ':';
    if (word(index) === ':') return word(before) === 'add' && word(tokens.previous(before)) === 'simp';
    return tokens.is(index, 'using') || tokens.is(index, 'unfolding');
  };
  for (let index = 0; index < tokens.count; index++) {
    if (!startsList(index)) continue;
    let depth = 0;
    for (let at = tokens.next(index); at < tokens.count; at = tokens.next(at)) {
      const next = tokens.next(at);
      const after = /^[!?]$/.test(word(next)) ? tokens.next(next) : next;
      const twoWords = /^(simp|split|cong)$/.test(word(at)) && word(tokens.next(next)) === ':';
      if (tokens.kind(at) === TokenKind.Command) break;
      if (/^[[(]$/.test(word(at))) depth++;
      else if (/^[\])]$/.test(word(at))) {
        if (--depth < 0) break;
      } else if (depth > 0 || word(at) === 'and') continue;
      else if (tokens.kind(at) === TokenKind.Keyword || word(after) === ':' || twoWords) break;
      else if (isName(tokens, at) && word(at) !== '_') yield at;
    }
  }
}
