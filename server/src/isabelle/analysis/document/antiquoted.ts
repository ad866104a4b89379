// What Isabelle evaluates in a command's prose. Offsets count from the start of the command.
import { type AntiquotationNode, parseProse, type ProseNode } from '../../document/prose';
import { prosePlacesOf } from '../../document/prose-places';
import { perText } from '../../outer/command';
import { parseCommand } from '../../outer/grammar';
import type { Named } from '../../outer/header';

export interface Antiquoted {
  /** The name after `@{`, or the control symbol. */
  readonly head: Named;
  readonly isControl: boolean;
  /** In a marginal comment, which is read after its command. */
  readonly inComment: boolean;
  /** Absent for a script, and in a string, where the argument has a second layer of escapes. */
  readonly node?: AntiquotationNode;
}

const MAY_HAVE_ANY = /@\{|\\<\^/;
const SCRIPT = /\\<\^([be]?su[bp]|bold)>/g;
/** These are formal comments, and no antiquotations. */
const COMMENTS = new Set(['comment', 'cancel', 'latex', 'marker']);

export const antiquotedIn = perText((command): readonly Antiquoted[] => {
  const { text, symbols } = command.tokens;
  const found: Antiquoted[] = [];
  // What a theory's own document command makes of its text is up to its ML.
  if (!MAY_HAVE_ANY.test(text) || !parseCommand(command).known) return found;
  for (const { kind, source } of prosePlacesOf(command)) {
    const inComment = kind === 'comment';
    const visit = (node: ProseNode): void => {
      if (node.kind === 'latex')
        for (const { 0: symbol, 1: name, index } of text.slice(node.start, node.end).matchAll(SCRIPT)) {
          const start = node.start + index;
          // A word is reported once.
          const last = found.at(-1)?.head;
          if (!last || last.start < node.start || /\s/.test(text.slice(last.end, start)))
            found.push({ head: { name, start, end: start + symbol.length }, isControl: true, inComment });
        }
      else if (node.children) node.children.forEach(visit);
      else if (node.form !== 'cartouche' && !COMMENTS.has(node.name)) {
        const head = { ...node.nameRange, name: node.name };
        found.push({
          head,
          isControl: node.form === 'control',
          inComment,
          node: source.isString ? undefined : node,
        });
      }
    };
    if (kind !== 'latex' && kind !== 'cancel') parseProse(text, source, symbols).forEach(visit);
  }
  return found;
});
