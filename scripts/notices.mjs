import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The licence of each package that esbuild put into a bundle. */
export function packageNotices(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  return [...new Set(folders)].sort().map((folder) => {
    const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (file) return `${name} ${version}\n\n${readFileSync(join(folder, file), 'utf8').trim()}`;
    if (license !== 'MIT' || !author) throw new Error(`${name} is bundled but has no licence file`);
    return `${name} ${version}\n\nCopyright (c) ${author}. Under the MIT License, whose terms are given in this file.`;
  });
}

/** The licences of Isabelle's tables and of the bundled packages. */
export function notices(metafiles) {
  const tables = `Isabelle's symbol, keyword and notation tables\n\n${readFileSync('symbols/LICENSE', 'utf8').trim()}`;
  return [tables, ...packageNotices(metafiles)].join(`\n\n${'-'.repeat(80)}\n\n`) + '\n';
}
