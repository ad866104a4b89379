// The options of a ROOT file, against those that Isabelle and its components declare in `etc/options`.
import type { OptionSpec, SessionEntry } from '../../isabelle/outer/root/parse';
import { perObject } from '../../isabelle/text/memo';
import type { Problem } from '../../isabelle/text/problem';
import type { Environment } from '../environment/environment';
import { readSource } from '../files/source';
import { joinUri } from '../files/uris';
import { changeTo, type Importer, nearNames } from './importer';

interface DeclaredOption {
  readonly type: string;
  /** Whether it may be given without a value. */
  readonly hasStandard: boolean;
}

const DECLARATION =
  /^[ \t]*(?:public\s+)?option\s+"?([\w.]+)"?\s*:\s*(\w+)\s*=\s*(?:"(?:[^"\\]|\\.)*"|\S+)(\s*\(\s*standard)?/gm;

const VALUES = new Map([
  ['bool', { pattern: /^(true|false)$/, noun: 'true or false' }],
  ['int', { pattern: /^[+-]?\d+$/, noun: 'a whole number' }],
  [
    'real',
    { pattern: /^\s*[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?[dDfF]?|NaN|Infinity)\s*$/, noun: 'a number' },
  ],
]);

/** Undefined without Isabelle's own file. */
const declaredOptions = perObject(async ({ files, installation: { home, components } }: Environment) => {
  const texts = await Promise.all(
    (home ? [home, ...components] : []).map((folder) => readSource(files, joinUri(folder, 'etc/options'))),
  );
  if (!texts[0]) return undefined;
  return new Map(
    [...texts.join('\n').matchAll(DECLARATION)].map(([, name, type, standard]): [string, DeclaredOption] => [
      name,
      { type, hasStandard: standard !== undefined },
    ]),
  );
});

export async function optionProblems(importer: Importer, entry: SessionEntry): Promise<Problem[]> {
  const declared = await declaredOptions(importer.resolver.environment);
  if (!declared) return [];
  return entry.optionSpecs.flatMap((spec): Problem | [] => {
    const option = declared.get(spec.name);
    if (option) return valueProblem(spec, option) ?? [];
    const meant = nearNames(spec.name, declared.keys());
    return {
      start: spec.start,
      end: spec.end,
      // A component that only a script registers may declare it.
      severity: meant.length > 0 ? 'error' : 'warning',
      code: 'root-option',
      message: `Isabelle has no option ${spec.name}.${meant.length > 0 ? ` Did you mean ${meant[0]}?` : ''}`,
      fixes: meant.map((name) => changeTo(importer, spec, name)),
    };
  });
}

function valueProblem(spec: OptionSpec, { type, hasStandard }: DeclaredOption): Problem | undefined {
  const { name, value } = spec;
  const { pattern = /^/, noun = 'a text' } = VALUES.get(type) ?? {};
  if (value ? pattern.test(value.name) : hasStandard || type === 'bool') return undefined;
  const { start, end } = value ?? spec;
  const message = `The option ${name} ${value ? 'takes' : 'needs a value:'} ${noun}.`;
  return { start, end, severity: 'error', code: 'root-option', message };
}
