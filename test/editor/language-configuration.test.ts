import { afterEach, expect, test } from 'vitest';
import { SMALL_VIEWPORT, useEditor } from './support';

const editor = useEditor({ viewport: SMALL_VIEWPORT });
afterEach(() => editor.reset());

/** Opens a theory, and waits until the grammar, which decides what is a string, has loaded. */
async function openColoured(text: string) {
  await editor.openNew(`(* c *) x\n${text}`);
  await expect.poll(async () => new Set((await editor.rows())[0].map(({ color }) => color)).size).toBe(2);
}
const secondLine = async () => (await editor.text())?.split('\n')[1];

test.each([
  ['(* x *)', '(* x *)'],
  ['"(*)"', '"(*)"'],
  ['(* a (* b *) *)', '(* a (* b *) *)'],
  ['"f (g [x]) {}"', '"f (g [x]) {}"'],
  ['"f ([{', '"f ([{}])"'],
  ["x' 'a <", "x' 'a <"],
])('typing %s gives %s', async (keys, expected) => {
  await openColoured('');
  await editor.type(keys);
  await expect.poll(secondLine).toBe(expected);
});

test('the comment key comments a line and takes it back', async () => {
  await openColoured('by simp');
  await editor.press('ControlOrMeta+/');
  await expect.poll(secondLine).toBe('(* by simp *)');
  await editor.press('ControlOrMeta+/');
  await expect.poll(secondLine).toBe('by simp');
});

test('brackets pair up in terms, and only a stray one is red', async () => {
  await openColoured('term "f {..<n} (*)" notation f ("]_]") text \\<open>a)\\<close>\nby simp)');
  await expect.poll(() => editor.page.locator('.unexpected-closing-bracket').count()).toBe(1);
  await editor.select((await editor.text())!.indexOf('{'));
  await editor.command('editor.action.jumpToBracket');
  const closer = (await editor.text())!.indexOf('}');
  await expect.poll(() => editor.selections()).toEqual([[closer, closer]]);
});
