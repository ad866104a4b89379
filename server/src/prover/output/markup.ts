// Reads the prover's output to a tree. Up to Isabelle2025-2 it is HTML, and in later sources YXML.
import { unescapeHtml } from '../../isabelle/document/html';

/** Elements that lie deeper lose their markup, and keep their text. */
const MAX_DEPTH = 400;

export interface Element {
  /** Isabelle's name of the markup, such as `block`, `free` or `state_message`. */
  readonly name: string;
  /** Of a link: a `file:` URI, with a line from 1 after `#`. */
  readonly href?: string;
  readonly children: Tree[];
}

export type Tree = Element | string;

const HTML_PIECE = /<(\/?)\w+([^>]*?)(\/?)>|[^<]+/g;
// eslint-disable-next-line no-control-regex
const YXML_PIECE = /\x05\x06([^\x05]*)\x05|[^\x05]+/g;

/** ⌂ stands for a link in Isabelle's own editor. */
export function withoutPositions(text: string): string {
  return text.replace(/\\<\^here>|⌂/g, '');
}

class Builder {
  readonly root: Element = { name: '', children: [] };
  private readonly open = [this.root];

  enter(name: string, href?: string): void {
    const parent = this.open.at(-1)!;
    const element = this.open.length > MAX_DEPTH ? parent : { name, href, children: [] };
    if (element !== parent) parent.children.push(element);
    this.open.push(element);
  }

  leave(): void {
    if (this.open.length > 1) this.open.pop();
  }

  text(text: string): void {
    this.open.at(-1)!.children.push(withoutPositions(text));
  }
}

/** The messages of one command. */
export function parseOutput(content: string): Element[] {
  const builder = new Builder();
  if (content.startsWith('\x05')) readYxml(content, builder);
  else readHtml(content, builder);
  return findAll(builder.root, (name) => name.endsWith('_message'));
}

function readHtml(html: string, builder: Builder): void {
  for (const [piece, closing, attributes, empty] of html.matchAll(HTML_PIECE)) {
    if (attributes === undefined) builder.text(unescapeHtml(piece.replace(/&(apos|#39);/g, "'")));
    else if (closing) builder.leave();
    else if (!empty) {
      const href = /href="(file:[^"]*)"/.exec(attributes)?.[1];
      builder.enter(/class="([^"]*)"/.exec(attributes)?.[1] ?? '', href && unescapeHtml(href));
    }
  }
}

function readYxml(yxml: string, builder: Builder): void {
  for (const [piece, tag] of yxml.matchAll(YXML_PIECE)) {
    if (tag === undefined) builder.text(piece);
    else if (tag === '') builder.leave();
    else builder.enter(tag.split('\x06')[0]);
  }
}

/** The outermost elements with a name that passes. */
export function findAll(tree: Tree, test: (name: string) => boolean): Element[] {
  if (typeof tree === 'string') return [];
  return test(tree.name) ? [tree] : tree.children.flatMap((child) => findAll(child, test));
}

/** YXML wraps some text in an element together with its type, which is not part of the text. */
export function shownChildren({ name, children }: Element): readonly Tree[] {
  return name === 'xml_body' ? [] : children;
}

export function textOf(tree: Tree): string {
  return typeof tree === 'string' ? tree : shownChildren(tree).map(textOf).join('');
}
