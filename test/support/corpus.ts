import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const corpusFolder = resolve(process.env.THY_CORPUS ?? '../shared/corpus');

/** Every theory of the corpus, with its path from the corpus folder. Throws if there is no corpus. */
export function corpusTheories() {
  return readdirSync(corpusFolder, { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.thy'))
    .sort()
    .map((path) => ({
      path: path.replaceAll('\\', '/'),
      text: readFileSync(join(corpusFolder, path), 'utf8'),
    }));
}
