import { isConditional } from '../directives';
import { isCommand, LimitExceeded, type TexNode, printed } from './nodes';

/** Bounds all the work on one piece of prose, so that no macro can run away. */
export class TexBudget {
  constructor(private left: number) {}

  spend(amount: number): void {
    if ((this.left -= amount) < 0) throw new LimitExceeded();
  }

  grant(amount: number): void {
    this.left += amount;
  }
}

const NUMBER = /^\s*=?\s*[-+]?\s*(?:\d+[.,]?\d*|[.,]\d+)?\s*/;
const UNIT = /^(?:true\s*)?(?:pt|em|ex|cm|mm|in|bp|pc|sp|mu|fil+) ?/;
const FIRST_CHARACTER = /^(?:\uE000\d+\uE001|[^])/u;

/** The nodes still to be read, from which commands take their arguments as in TeX. */
export class NodeStream {
  /** The next one is last. */
  private readonly pending: TexNode[] = [];

  constructor(
    nodes: readonly TexNode[],
    readonly budget: TexBudget,
  ) {
    this.unread(nodes);
  }

  unread(nodes: readonly TexNode[]): void {
    for (let index = nodes.length - 1; index >= 0; index--) {
      const node = nodes[index];
      this.budget.spend(typeof node === 'string' ? node.length : 'text' in node ? node.text.length : 1);
      if (node !== '') this.pending.push(node);
    }
  }

  peek(): TexNode | undefined {
    return this.pending.at(-1);
  }

  next(): TexNode | undefined {
    return this.pending.pop();
  }

  rest(): TexNode[] {
    return this.pending.splice(0).reverse();
  }

  /** Takes what an anchored pattern matches in the text that comes next. */
  match(pattern: RegExp): RegExpExecArray | undefined {
    const text = this.peek();
    const found = typeof text === 'string' ? pattern.exec(text) : null;
    if (!found || typeof text !== 'string') return undefined;
    if (found[0].length === text.length) this.pending.pop();
    else this.pending[this.pending.length - 1] = text.slice(found[0].length);
    return found;
  }

  skipSpaces(): void {
    for (let node; (node = this.peek()) !== undefined;) {
      if (typeof node === 'object' && node.kind === 'comment') this.next();
      else if (!this.match(/^\s+/)) return;
    }
  }

  star(): boolean {
    return this.match(/^\*/) !== undefined;
  }

  /** The inside of a group, or else one character or command. */
  argument(): readonly TexNode[] {
    this.skipSpaces();
    const node = this.match(FIRST_CHARACTER)?.[0] ?? this.next();
    if (isCommand(node) && /^[A-Za-z]/.test(node.name)) this.match(/^ +/);
    return node === undefined ? [] : typeof node === 'object' && node.kind === 'group' ? node.body : [node];
  }

  /** The argument as it is written. */
  word(): string {
    return printed(this.argument()).trim();
  }

  /** The inside of a group, if one comes next. */
  group(): readonly TexNode[] | undefined {
    const node = this.peek();
    if (typeof node !== 'object' || node.kind !== 'group') return undefined;
    this.next();
    return node.body;
  }

  /** What stands in `[…]`, or other brackets, if they come next. */
  optional(open = /^\s*\[/, close = ']'): TexNode[] | undefined {
    const opener = this.match(open);
    if (!opener) return undefined;
    const inside: TexNode[] = [];
    for (let node; (node = this.next()) !== undefined;) {
      const end = typeof node === 'string' ? node.indexOf(close) : -1;
      if (typeof node !== 'string' || end < 0) inside.push(node);
      else {
        this.pending.push(node);
        this.match(new RegExp(`^[^]{${end + 1}}`));
        return [...inside, node.slice(0, end)];
      }
    }
    this.unread([opener[0], ...inside]);
    return undefined;
  }

  /** Reads up to the matching `\fi`, or to the end if a later command has it, and leaves the branch that holds. */
  conditional(holds: boolean): void {
    const branches: TexNode[][] = [[]];
    for (let node, depth = 0; (node = this.next()) !== undefined;) {
      if (isCommand(node, 'fi') && depth-- === 0) break;
      const isDeclared = isCommand(branches.at(-1)!.at(-1), 'newif', 'let');
      if (isCommand(node) && !isDeclared && isConditional(node.name, printed(this.pending.slice(-1))))
        depth++;
      if (depth === 0 && isCommand(node, 'else')) branches.push([]);
      else branches.at(-1)!.push(node);
    }
    this.unread(branches[holds ? 0 : 1] ?? []);
  }

  /** Skips arguments by their signature: `s` for a star, `o` for an optional one, `m` for one that is needed, `d` for a length. */
  skip(signature: string): void {
    for (const kind of signature) {
      if (kind === 's') this.star();
      else if (kind === 'o') this.optional();
      else if (kind === 'd') this.dimension();
      else this.argument();
    }
  }

  /** Skips a length as TeX's own commands take it, such as `-.5em`, `=2\parskip` or `0pt plus 1fil`. */
  dimension(): void {
    for (let more = true; more; more = this.match(/^\s*(plus|minus)/) !== undefined) {
      const number = this.match(NUMBER)?.[0] ?? '';
      if (this.match(UNIT) || !isCommand(this.peek())) continue;
      if (/\d\s+$/.test(number)) return;
      if (isCommand(this.next(), 'ht', 'wd', 'dp')) this.argument();
    }
  }
}
