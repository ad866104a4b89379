// Pairs each `\begin` with its `\end`, and finds what gives the environment its meaning.
import { ENVIRONMENTS, SPANNING_ENVIRONMENTS } from './environments';
import { block, type Flow, PARAGRAPH_BREAK } from './flow';
import { beginOf, endOf, SKIPS_CONTENT, THEOREM_LIKE } from './macros';
import type { NodeStream } from './node-stream';
import { command, type ControlSequence, group, isCommand, printed, type TexNode } from './nodes';
import type { Typesetting } from './typesetting';

/** In `root.tex`, what lies between these is the document. */
export const BODY_MARK = '<!--document-->';
export const END_MARK = '<!--end-->';

/** `input` is just after the `\begin` or `\end`. */
export function environment(
  half: 'begin' | 'end',
  input: NodeStream,
  typesetting: Typesetting,
): Flow | string {
  const name = input.word();
  const head = [command(half), group([name])];
  if (name === 'document') return block(half === 'begin' ? BODY_MARK : END_MARK);
  const isOwn = typesetting.macros.has(beginOf(name)) && name !== 'abstract' && !name.startsWith('isa');
  const rule = isOwn ? undefined : ENVIRONMENTS.get(name);
  const body = half === 'begin' ? bodyOf(name, input, typesetting) : undefined;
  if (isCommand(typesetting.macros.get(beginOf(name))?.body[0], SKIPS_CONTENT))
    return body || half === 'end' ? '' : (input.rest(), '');
  if (body && rule) return [...rule(typesetting.stream(body), typesetting, name)];
  if (body && isOwn) return typesetting.flow([command(beginOf(name)), ...body, command(endOf(name))]);
  if (body) {
    const source = typesetting.source(
      [...head, ...body, command('end'), group([name])],
      `The environment ${name} is not known here`,
    );
    return block(`<div class="scrolls">${source}</div>`);
  }
  // The other half may be in another command.
  const own = typesetting.macros.get(half === 'begin' ? beginOf(name) : endOf(name));
  if (isOwn && own && (own.body.length === 0 || printed(own.body).includes(THEOREM_LIKE)))
    return half === 'begin'
      ? typesetting.flow([command(beginOf(name)), ...input.rest(), command(endOf(name))])
      : '';
  if (half === 'end') typesetting.labelled = undefined;
  const signature = SPANNING_ENVIRONMENTS.get(name);
  if (signature === undefined) return typesetting.source(head, `This \\${half} has no partner`);
  if (half === 'begin') input.skip(signature);
  return [PARAGRAPH_BREAK];
}

/** Up to the matching `\end`, which may come from a macro. If there is none, nothing is taken. */
function bodyOf(name: string, input: NodeStream, typesetting: Typesetting): TexNode[] | undefined {
  const body: TexNode[] = [];
  let open = 1;
  for (let node; (node = input.next()) !== undefined;) {
    const delimits =
      isCommand(node) &&
      typesetting.macros.get(node.name)?.body.some((inner) => isCommand(inner, 'begin', 'end', 'item'));
    if (delimits && typesetting.expand(node as ControlSequence, input)) continue;
    body.push(node);
    if (!isCommand(node, 'begin', 'end')) continue;
    const inner = input.word();
    if (inner === name) open += node.name === 'begin' ? 1 : -1;
    if (open === 0) return body.slice(0, -1);
    body.push(group([inner]));
  }
  input.unread(body);
  return undefined;
}
