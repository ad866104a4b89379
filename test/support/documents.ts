import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSettings } from '../../server/src/workspace/environment/settings';
import { fileUri } from '../../server/src/workspace/files/uris';
import { WebSite } from '../../server/src/workspace/publishing/site';
import { composeForSite } from '../../server/src/workspace/publishing/site-theory';
import { Workspace } from '../../server/src/workspace/workspace';
import { memoryHost } from './memory-host';

export const theory = (body: string, name = 'T', imports = 'Main') =>
  `theory ${name} imports ${imports} begin\n${body}\nend\n`;

export const rootTex = (preamble = '', body = '\\input{session}') =>
  `\\documentclass{article}\n${preamble}\n\\begin{document}\n${body}\n\\end{document}\n`;

/** A session `S` with one theory `T`, and a document with the given files. */
export function session(body: string, documentFiles: Record<string, string> = {}, clauses = 'theories T') {
  const files = { 'root.tex': rootTex(), ...documentFiles };
  const names = Object.keys(files).map((name) => `"${name}"`);
  return {
    ROOT: `session S = HOL +\n  ${clauses}\n  document_files ${names.join(' ')}\n`,
    'T.thy': theory(body),
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`document/${name}`, text])),
  };
}

/** A workspace in memory whose folder `/project` holds the files. */
export async function projectWith(files: Record<string, string | Uint8Array>) {
  const host = memoryHost(
    Object.fromEntries(
      Object.entries(files).map(([path, text]) => [path.startsWith('/') ? path : `/project/${path}`, text]),
    ),
  );
  const workspace = new Workspace(host);
  await workspace.configure({ folders: [fileUri('/project')], settings: readSettings({}), trusted: true });
  return { workspace, host };
}

/** The files of the site of all the theories among `files`. */
export async function siteWith(
  files: Record<string, string>,
  hiddenText = false,
): Promise<Map<string, string>> {
  const { workspace } = await projectWith(files);
  const theories = Object.keys(files)
    .filter((path) => path.endsWith('.thy'))
    .sort();
  const texts = new Map(theories.map((path) => [fileUri(`/project/${path}`), files[path]]));
  const plan = await WebSite.of(workspace.snapshot(), [...texts.keys()], { hiddenText, named: new Set() });
  const site = new Map<string, string>();
  for await (const [name, content] of plan.files((job) =>
    composeForSite(workspace, job, texts.get(job.uri)!),
  ))
    site.set(name, typeof content === 'string' ? content : '');
  return site;
}

/** A theory's own part of its page. */
export const bodyOf = (html: string) =>
  /<\/div>\n([^]*)<nav class="neighbours">/.exec(html.slice(html.indexOf('theory-name')))![1];

/** A site that was written to a folder. */
export function readSite(folder: string): Map<string, string> {
  return new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

const VOID_ELEMENTS = /^(br|hr|img|input|meta|link|path)$/;

/** The outer HTML of the outermost elements with a class. It relies on our own HTML being well formed. */
export function elementsOfClass(html: string, className: string): string[] {
  const found: string[] = [];
  let start = -1;
  let depth = 0;
  for (const { 0: tag, 1: slash, 2: name, index } of html.matchAll(/<(\/?)(\w+)[^>]*>/g)) {
    if (start < 0 && / class="([^"]*)"/.exec(tag)?.[1].split(' ').includes(className)) start = index;
    if (start < 0 || VOID_ELEMENTS.test(name)) continue;
    depth += slash ? -1 : 1;
    if (depth > 0) continue;
    found.push(html.slice(start, index + tag.length));
    start = -1;
  }
  return found;
}

export function withoutClass(html: string, className: string): string {
  return elementsOfClass(html, className).reduce((rest, element) => rest.replace(element, ''), html);
}

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#x27': "'" };

/** What a reader sees, with each run of blanks as one space. */
export function textOf(html: string): string {
  return html
    .replace(/<\/(div|p|li|dt|dd|td|h\d|pre|figcaption)>|<br>/g, ' ')
    .replace(/<[^>]*>/g, '')
    .replace(/&(\w+|#x27);/g, (_, name) => ENTITIES[name])
    .replace(/\s+/g, ' ')
    .trim();
}

/** The links within a site that lead to no file or no anchor, each after its page. */
export function brokenLinks(site: ReadonlyMap<string, string>, assets = ['site.css', 'site.js']): string[] {
  const anchors = new Map(
    [...site].map(([name, html]) => [
      name,
      new Set(Array.from(html.matchAll(/<\w+ (?:[^>]* )?id="([^"]*)"/g), ([, id]) => id)),
    ]),
  );
  return [...site].flatMap(([name, html]) => {
    const links = name.endsWith('.html')
      ? new Set(Array.from(html.matchAll(/ (?:href|src)="([^"]*)"/g), ([, link]) => link))
      : [];
    return [...links].flatMap((link) => {
      const [file, anchor] = link.split('#');
      if (/^(https?|ftp|mailto|data):/.test(link) || assets.includes(file)) return [];
      const ids = anchors.get(file || name);
      return ids && (anchor === undefined || ids.has(anchor)) ? [] : `${name}: ${link}`;
    });
  });
}
