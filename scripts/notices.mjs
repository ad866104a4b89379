import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licences of Isabelle's tables and of every package that esbuild put into a bundle. */
export function notices(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const packages = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled but has no licence file`);
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}`;
  });
  const tables = `Isabelle's symbol, keyword and notation tables\n\n${readFileSync('symbols/LICENSE', 'utf8').trim()}`;
  return [tables, ...packages].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n';
}
