// The cases again, with real sources as Isabelle's home.
import { readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { useIsabelleHome } from '../support/cases';
import { corpusFolder } from '../support/corpus';

useIsabelleHome(join(corpusFolder, 'Isabelle'));
for (const file of readdirSync('test/unit/cases')) await import(resolve('test/unit/cases', file));
