// Where a link in the preview leads. The editor follows it, so it is no real URL.

export type PreviewLink =
  | { readonly kind: 'place'; readonly uri: string; readonly offset: number }
  /** To the declaration of the name at this offset in the link's own block. No edit elsewhere outdates it. */
  | { readonly kind: 'declaration'; readonly offset: number };

export function previewHref(link: PreviewLink): string {
  return `#${link.offset}${link.kind === 'place' ? `@${link.uri}` : ''}`;
}

export function readPreviewLink(href: string): PreviewLink | undefined {
  const [, offset, uri] = /^#(\d+)(?:@(.+))?$/.exec(href) ?? [];
  if (offset === undefined) return undefined;
  return uri === undefined
    ? { kind: 'declaration', offset: Number(offset) }
    : { kind: 'place', uri, offset: Number(offset) };
}
