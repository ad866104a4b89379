import { readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { loader } from './project.mjs';

/** In a bundle, each helper must still know where its own file is. */
const ownLocations = {
  name: 'own-locations',
  setup({ onLoad }) {
    onLoad({ filter: /\.(ts|mjs)$/ }, async ({ path }) => ({
      loader: 'ts',
      contents: (await readFile(path, 'utf8'))
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path).href))
        .replaceAll('import.meta.dirname', JSON.stringify(dirname(path))),
    }));
  },
};

/** A Vite plugin that bundles these test files. Vitest reads each import through a getter, which slows a parser down severalfold. */
export function bundledTests(pattern) {
  return {
    name: 'bundled-tests',
    enforce: 'pre',
    async load(id) {
      if (!pattern.test(id)) return undefined;
      const { outputFiles } = await build({
        entryPoints: [id],
        bundle: true,
        write: false,
        format: 'esm',
        platform: 'node',
        packages: 'external',
        loader,
        plugins: [ownLocations],
      });
      return outputFiles[0].text;
    },
  };
}
