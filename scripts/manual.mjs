// Makes two pages of the README for an installed user: the extension's page, and the manual's front page.
import { readFileSync, writeFileSync } from 'node:fs';

export const EXTENSION_PAGE = 'dist/extension-page.md';

const GET_STARTED = `## Get started

Open a \`.thy\` file, or run one of these from the Command Palette:

- **Isabelle: Open the Tour** gives you a theory to try it on.
- **Isabelle: Open the Manual** shows the manual, which is part of the extension.

`;

const withoutPictures = (markdown) => markdown.replace(/^!\[.*\]\(.*\)\n+/gm, '');

export function buildManual() {
  const [title, ...sections] = withoutPictures(
    readFileSync('README.md', 'utf8').replaceAll('\r\n', '\n'),
  ).split(/^(?=## )/m);
  const contents = sections.find((section) => section.startsWith('## Manual'));
  if (!contents) throw new Error('README.md needs a section "Manual": the shipped manual starts with it');
  // What tells how to build from a clone is of no use there.
  const others = sections.filter((section) => section !== contents && !/^npm /m.test(section));
  // VS Code shows only pictures and links that start with https on that page, and the project has no address.
  const page = [title, GET_STARTED, ...others].join('').replace(/\[([^\]]*)\]\((?!https:)[^)]*\)/g, '$1');
  writeFileSync(EXTENSION_PAGE, page);
  writeFileSync('dist/manual.md', (title + contents).replaceAll('](docs/', '](../docs/'));
}
