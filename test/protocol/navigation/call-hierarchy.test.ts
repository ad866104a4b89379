import { expect, test } from 'vitest';
import { project, theory } from './support';

const BASE = `definition double ("⟨_⟩") where "double x = x + x"
lemma gap: "double 0 = 0" sorry
lemma rule[simp]: "⟨1⟩ = 2" using gap by simp
text ‹@{thm gap}›`;
const USER = `lemma gap': "A" by (simp add: double_def)
theorem main: "B" proof - have gap: "C" using rule gap by simp show "B" using gap by simp qed
instance nat :: type using A.gap ..`;

async function hierarchy(base: string, user = USER) {
  const isAbove = user.includes('⌶');
  const [a, b] = [theory('A', 'Main', base), theory('B', 'A', user)];
  const { session, document } = await (isAbove
    ? project(b, { '/project/A.thy': a }, { path: '/project/B.thy' })
    : project(a, { '/project/B.thy': b }));
  const [item] = (await document.request('prepareCallHierarchy')) ?? [];
  const calls = async (direction: string) =>
    (await session.client.sendRequest(`callHierarchy/${direction}Calls`, { item })).map(
      ({ from, to, fromRanges }) => `${(from ?? to).name}: ${(from ?? to).detail}, ${fromRanges.length}`,
    );
  return { item, calls };
}

test('a sorry leads to its lemma, and on to what rests on that', async () => {
  const { item, calls } = await hierarchy(BASE.replace('sorry', '⌶sorry'));
  expect([item.name, item.detail]).toEqual(['gap', 'lemma · A · has a sorry']);
  expect(await calls('incoming')).toEqual([
    'rule: lemma · A · may also be used unnamed, 1',
    'main: theorem · B, 1',
    'instance: B, 1',
  ]);
});

test('a constant is used by name, by notation and through its facts', async () => {
  const { calls } = await hierarchy(BASE.replace('double', '⌶double'));
  expect((await calls('incoming')).map((call) => call.split(':')[0])).toEqual(['gap', 'rule', "gap'"]);
});

test('what a proof uses leaves out its own labels', async () => {
  const { calls } = await hierarchy(BASE, USER.replace('main', '⌶main'));
  expect(await calls('outgoing')).toEqual([
    'rule: lemma · A · may also be used unnamed, 1',
    'gap: lemma · A · has a sorry, 1',
  ]);
});

test('a built-in name and a text have no place in it', async () => {
  for (const body of ['lemma "A" using ⌶refl sorry', 'text ‹⌶a›'])
    expect((await hierarchy(body)).item).toBeUndefined();
});
