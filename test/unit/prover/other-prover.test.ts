import { expect, test } from 'vitest';
import { runsProver } from '../../../client/src/prover/other-prover';

const manifest = (language: string, command: string) => ({
  contributes: { languages: [{ id: language }], commands: { command } },
});

test('takes an extension for a prover only if it is for Isabelle and has such commands', () => {
  expect(runsProver(manifest('isabelle', 'isabelle.state'))).toBe(true);
  const others = [
    manifest('isabelle', 'isabelle.insertSymbol'),
    manifest('lean4', 'lean4.restartServer'),
    {},
  ];
  expect(others.filter(runsProver)).toEqual([]);
});
