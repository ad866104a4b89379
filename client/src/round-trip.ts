import * as vscode from 'vscode';

/** Messages to and from the window keep their order, so by now it has done, and reported, all that came before. */
export async function roundTrip(): Promise<void> {
  await vscode.commands.executeCommand('noop').then(undefined, () => undefined);
}

/** Undefined if `work` takes longer. */
export function within<T>(milliseconds: number, work: PromiseLike<T>): Promise<T | undefined> {
  let timer: ReturnType<typeof setTimeout>;
  const timeout = new Promise<undefined>(
    (resolve) => (timer = setTimeout(() => resolve(undefined), milliseconds)),
  );
  return Promise.race([work, timeout]).finally(() => clearTimeout(timer));
}
