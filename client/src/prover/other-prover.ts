interface Manifest {
  readonly contributes?: { readonly languages?: unknown; readonly commands?: unknown };
}

/** Whether an extension is for Isabelle, and has commands that only a prover of its own would need. */
export function runsProver({ contributes }: Manifest): boolean {
  const entries = (list: unknown): Partial<Record<string, string>>[] => [list ?? []].flat() as [];
  return (
    entries(contributes?.languages).some(({ id }) => id === 'isabelle') &&
    entries(contributes?.commands).some(({ command = '' }) => /state|goal|prover|server/i.test(command))
  );
}
