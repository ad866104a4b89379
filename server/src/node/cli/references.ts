import { CallHierarchy } from '../../workspace/queries/call-hierarchy';
import { gapsAmong } from '../../workspace/queries/reach';
import { fileText } from '../../workspace/queries/rename-sources';
import { MAX_REFERENCES, searchAt, usesOf } from '../../workspace/queries/references';
import type { FileLocation } from '../../workspace/snapshot';
import { type Answer, NoAnswer, printAnswer } from './answer';
import { type Invocation, UsageError } from './options';
import { describePlace, placeOf, type Query, queryAt } from './position';
import { printable } from './terminal';

export async function references(invocation: Invocation): Promise<void> {
  if (invocation.operands.length !== 1) throw new UsageError('references needs one FILE:LINE:COLUMN');
  const [position] = invocation.operands;
  const query = await queryAt(invocation, position);
  const answer = await (invocation.options.dependents ? dependents(query) : uses(query));
  if (!answer) throw new NoAnswer(`${position}: there is no name here whose declaration is known`);
  await printAnswer(invocation, answer);
}

async function uses(query: Query): Promise<Answer | undefined> {
  const { snapshot, document, offset } = query;
  const asked = searchAt(snapshot, document, offset);
  if (!asked) return undefined;
  const gaps = asked.range ? [] : await searched(query, asked.entity.binding!.entry.theory.id);
  const found: FileLocation[] = [];
  for await (const { locations } of usesOf(snapshot, document, asked)) found.push(...locations);
  if (found.length >= MAX_REFERENCES) gaps.push(`Only the first ${MAX_REFERENCES} references are listed.`);
  const lines = new Map<string, string[]>();
  for (const { uri } of found)
    if (!lines.has(uri)) lines.set(uri, (await fileText(snapshot, uri))?.text.split(/\r\n?|\n/) ?? []);
  const listed = found.map(({ uri, range }) => ({
    ...placeOf(uri, range),
    text: lines.get(uri)![range.start.line]?.trim() ?? '',
  }));
  const { declaration, entity } = asked;
  return {
    json: {
      name: entity.name,
      declaration: declaration ? placeOf(declaration.uri, declaration.range) : null,
      references: listed,
    },
    text: listed.map((use) => `${printable(`${describePlace(use)}: ${use.text}`)}\n`).join(''),
    gaps: [...query.gaps(), ...gaps],
  };
}

async function dependents(query: Query): Promise<Answer | undefined> {
  const { snapshot, document, offset } = query;
  const hierarchy = new CallHierarchy(snapshot);
  const callable = await hierarchy.at(document, offset);
  if (!callable) return undefined;
  const gaps = await searched(query, callable.theory);
  const all = await hierarchy.dependents(callable);
  for (const { name } of [callable, ...all].filter(({ hasAttributes }) => hasAttributes).slice(0, 1))
    gaps.push(`Facts with attributes, such as ${name}, may also be used without being named.`);
  const listed = all.map(({ name, keyword, uri, selection }) => ({
    ...placeOf(uri, selection),
    name,
    keyword,
  }));
  return {
    json: { name: callable.name, declaration: placeOf(callable.uri, callable.selection), dependents: listed },
    text: listed
      .map((each) => `${printable(`${describePlace(each)}: ${each.keyword} ${each.name}`)}\n`)
      .join(''),
    gaps: [...query.gaps(), ...gaps],
  };
}

/** Indexes what may use a theory, and says what that search leaves out. */
async function searched({ snapshot, indexImportersOf }: Query, key: string): Promise<string[]> {
  await indexImportersOf(key);
  const home = snapshot.theory(key);
  return gapsAmong(snapshot, home ? snapshot.descendantsOf(home) : snapshot.theories());
}
