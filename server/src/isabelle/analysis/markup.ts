/** Text in both of LSP's formats. Built only with the functions below, so that users' text stays text. */
export interface Markup {
  readonly markdown: string;
  readonly plain: string;
}

/** A string is plain text. */
type Part = Markup | string;

function toMarkup(part: Part): Markup {
  if (typeof part !== 'string') return part;
  // Escaping `:` and `.` keeps addresses from becoming links.
  return {
    markdown: part.replace(/\s+/g, ' ').replace(/[\\`*_{}[\]<>()#+\-!|~&$@=]|[:.](?=\S)/g, '\\$&'),
    plain: part,
  };
}

export function joined(parts: readonly Part[], separator: string): Markup {
  const all = parts.map(toMarkup);
  return {
    markdown: all.map(({ markdown }) => markdown).join(separator),
    plain: all.map(({ plain }) => plain).join(separator),
  };
}

export function line(...parts: Part[]): Markup {
  return joined(parts, '');
}

export function paragraphs(...parts: (Part | undefined)[]): Markup {
  return joined(
    parts.filter((part) => part !== undefined),
    '\n\n',
  );
}

export function bullets(items: readonly Part[]): Markup {
  return joined(
    items.map((item) => line({ markdown: '- ', plain: '- ' }, item)),
    '\n',
  );
}

export function strong(text: string): Markup {
  return { markdown: `**${toMarkup(text.trim()).markdown}**`, plain: text };
}

function fence(text: string, shortest: number): string {
  return '`'.repeat(
    (text.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length + 1), shortest),
  );
}

export function code(text: string): Markup {
  const ticks = fence(text, 1);
  const pad = /^[` ]|[` ]$/.test(text) ? ' ' : '';
  return { markdown: ticks + pad + text.replace(/[\r\n]+/g, ' ') + pad + ticks, plain: text };
}

export function codeBlock(text: string, language = 'isabelle'): Markup {
  const ticks = fence(text, 3);
  return { markdown: `${ticks}${language}\n${text}\n${ticks}`, plain: text };
}

/** For a notification, in which VS Code turns `[text](target)` into a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}
