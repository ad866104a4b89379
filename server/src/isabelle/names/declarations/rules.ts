// What attributes say about the cases of a rule.
import { type Branch, child, children, textOf } from '../../outer/grammar/tree';
import { detach } from '../../text/detach';
import type { Reader } from './reader';

const MENTIONS_RULE = /\bcase_names\b|\b(?:induct|cases)\s+(?:type|pred|set)\b/;

function callsIn(parent: Branch | undefined): Branch[] {
  return children(child(parent, 'attributes'), 'attributeCall');
}

/** The names after the last `case_names` of a label or a fact, without those of hypotheses in brackets. */
export function caseNamesIn(
  { command }: Pick<Reader, 'command'>,
  parent: Branch | undefined,
): string[] | undefined {
  const call = callsIn(parent).findLast((one) => textOf(command, child(one, 'attribute')!) === 'case_names');
  let depth = 0;
  return call?.children.slice(1).flatMap((node) => {
    const text = node.children ? '' : textOf(command, node);
    depth += Number(text === '[') - Number(text === ']');
    return depth === 0 && text !== ']' ? text : [];
  });
}

function visit(reader: Reader, branch: Branch): void {
  const { command, reading } = reader;
  const caseNames = caseNamesIn(reader, branch)?.map(detach);
  const index = reading.declarations.findIndex(({ start }) => start === child(branch, 'binding')?.start);
  if (caseNames && branch.kind === 'label' && index >= 0)
    reading.declarations[index] = { ...reading.declarations[index], definition: { form: 'rule', caseNames } };
  for (const call of callsIn(branch)) {
    const [method, by, , subject] = call.children.map((node) => (node.children ? '' : textOf(command, node)));
    if (method !== 'induct' && method !== 'cases') continue;
    if (by === 'type')
      reading.effects.push({ kind: 'default-rule', method, type: detach(subject ?? ''), caseNames });
    else if (by === 'pred' || by === 'set') reading.effects.push({ kind: 'predicate-rule' });
  }
  for (const node of branch.children) if (node.children) visit(reader, node);
}

/** `[case_names …]` on a declared fact, and `[induct type: t]` and its kin on any. */
export function caseRules(reader: Reader): void {
  if (reader.tree.known && MENTIONS_RULE.test(reader.command.text)) visit(reader, reader.tree);
}
