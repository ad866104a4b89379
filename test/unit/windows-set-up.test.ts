// What `npm test` does on Windows, where code-server does not run.
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { TestProject } from 'vitest/node';
import { runApiSuite } from '../editor/api/runner';
import setup from '../editor/support/global-setup';

const platform = Object.getOwnPropertyDescriptor(process, 'platform')!;
beforeEach(() => void Object.defineProperty(process, 'platform', { value: 'win32' }));
afterEach(() => {
  Object.defineProperty(process, 'platform', platform);
  vi.unstubAllEnvs();
});

test('the editor project starts without code-server', () => {
  const provide = vi.fn();
  setup({ provide } as unknown as TestProject);
  expect(provide).not.toHaveBeenCalled();
});

test('the API suite says why it cannot run', async () => {
  for (const name of ['PATH', 'LOCALAPPDATA', 'ProgramFiles', 'THY_EDITOR']) vi.stubEnv(name, '');
  vi.stubEnv('THY_OFFLINE', '1');
  expect(await runApiSuite()).toEqual({
    editor: 'no desktop VS Code: none is installed and downloads are off',
  });
});
