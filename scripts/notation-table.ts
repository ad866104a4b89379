// Reads the notation of Pure, Main and Complex_Main from Isabelle's sources, with the server's own index.
import { Place } from '../server/src/isabelle/names/name-scope';
import { resolve } from '../server/src/isabelle/names/resolve';
import type { Rule } from '../server/src/isabelle/names/summary';
import { firstSymbol, productionOfRule } from '../server/src/isabelle/names/table';
import { COLUMNS, type Row } from '../server/src/isabelle/names/builtin';
import { meaningOfSyntax, subjectOf } from '../server/src/isabelle/analysis/navigation/meaning';
import { delimitersOf, templateParts } from '../server/src/isabelle/outer/mixfix';
import { grammarKey, isOutputOnly, rulesStartingWith } from '../server/src/isabelle/names/notation-in-force';
import { builtinSymbols } from '../server/src/isabelle/symbols/builtin';
import { encode } from '../server/src/isabelle/symbols/codec';
import { nodeHost } from '../server/src/node/host';
import { readSettings } from '../server/src/workspace/environment/settings';
import { Workspace } from '../server/src/workspace/workspace';

/** What Pure declares in ML (src/Pure/pure_thy.ML), restated as a theory. */
const CORE = encode(
  `theory Pure begin
typedecl ('a, 'b) "fun" (infixr "⇒" 0)
type_notation (ASCII) "fun" (infixr "=>" 0)
consts
  imp :: "prop ⇒ prop ⇒ prop" (infixr "⟹" 1)
  eq :: "'a ⇒ 'a ⇒ prop" (infix "≡" 2)
  all :: "('a ⇒ prop) ⇒ prop" (binder "⋀" 0)
  conjunction :: "prop ⇒ prop ⇒ prop" (infixr "&&&" 2)
notation (ASCII) imp (infixr "==>" 1) and eq (infix "==" 2) and all (binder "!!" 0)
syntax
  "_lambda" :: "pttrns ⇒ 'a ⇒ logic" ("λ_. _" [0, 3] 3)
  "_bigimpl" :: "asms ⇒ prop ⇒ prop" ("⟦_⟧ ⟹ _" [0, 1] 1)
syntax (ASCII)
  "_lambda" :: "pttrns ⇒ 'a ⇒ logic" ("%_. _" [0, 3] 3)
  "_bigimpl" :: "asms ⇒ prop ⇒ prop" ("[| _ |] ==> _" [0, 1] 1)
syntax_consts "_bigimpl" ⇌ imp
end`,
  builtinSymbols,
);

export async function notationTable(home: string): Promise<string> {
  const workspace = new Workspace(nodeHost);
  await workspace.configure({ folders: [], settings: readSettings({ isabelleHome: home }), trusted: true });
  const endOf = async (name: string, text: string): Promise<Place> => {
    const document = workspace.openDocument(`untitled:${name}`, 'isabelle', 1, text);
    await workspace.development.settled();
    return new Place(workspace.development.contextOf(document)!, text.length);
  };
  const core = await endOf('core', CORE);
  const rows = rowsOf(core, core.summary.rules, 'core');
  const seen = new Set();
  for (const part of ['Pure', 'Main', 'Complex_Main']) {
    const place = await endOf(part, `theory Scratch imports ${part} begin`);
    const added = place.imports.summaries.filter((summary) => summary.id !== '' && !seen.has(summary));
    if (!added.some(({ name }) => name === part))
      throw new Error(`There is no theory ${part} under ${home}.`);
    for (const summary of added) seen.add(summary);
    rows.push(
      ...rowsOf(
        place,
        added.flatMap(({ rules }) => rules),
        part,
      ),
    );
  }
  const lines = [COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column].replace(/\s+/g, ' ')))];
  return lines.map((cells) => `${cells.join('\t').trimEnd()}\n`).join('');
}

function rowsOf(place: Place, rules: readonly Rule[], part: string): Row[] {
  const rows = new Map<string, Row>();
  for (const rule of rules) {
    const [delimiter] = delimitersOf(productionOfRule(rule));
    if (rule.removes || isOutputOnly(rule) || delimiter === undefined) continue;
    const key = grammarKey(rule);
    const active = rulesStartingWith(place, firstSymbol(delimiter)).some((each) => grammarKey(each) === key);
    const bundle = rule.region?.bundle;
    if (!active && !bundle) continue;
    const row = rows.get(key) ?? rowOf(place, rule, part, active);
    rows.set(key, { ...row, bundle: [row.bundle, bundle].filter(Boolean).join(' ') });
  }
  return [...rows.values()];
}

function rowOf(place: Place, rule: Rule, part: string, active: boolean): Row {
  const subject = subjectOf(place, rule);
  const { constant = '', translation } = subject?.kind === 'syntax' ? meaningOfSyntax(subject) : {};
  const { form, template, priorities, priority = '' } = rule.mixfix;
  return {
    part,
    theory: rule.theory.name,
    kind: subject?.kind === 'parameter' ? 'constant' : (subject?.kind ?? rule.space),
    name: subject?.name ?? rule.subject,
    type: subject?.type ?? '',
    form,
    template: withoutBlocks(template),
    priorities: priorities.join(','),
    priority: String(priority),
    mode: rule.mode,
    bundle: '',
    active: active ? 'yes' : '',
    qualified:
      part === 'core' ||
      subject?.theory !== rule.theory ||
      resolve(place, rule.space, subject.name)[0]?.entry !== subject
        ? 'yes'
        : '',
    constant,
    pattern: translation?.left ?? '',
    replacement: translation?.right ?? '',
  };
}

/** Blocks only concern printing, and are half of the library's templates. */
function withoutBlocks(template: string): string {
  const parts = templateParts(template, { start: 0, end: template.length }, builtinSymbols);
  const blocks = new Set(parts.filter(({ kind }) => kind === 'open' || kind === 'close'));
  const kept = parts.filter((part) => !blocks.has(part));
  return kept
    .map((part, index) => {
      const previous = kept[index - 1];
      const gap = previous ? parts.slice(parts.indexOf(previous), parts.indexOf(part) + 1) : [];
      const blank = gap.some((each, at) => at > 0 && each.start > gap[at - 1].end);
      const fuses = previous?.kind === 'delimiter' && part.kind === 'delimiter';
      return (blank || fuses ? ' ' : '') + template.slice(part.start, part.end);
    })
    .join('');
}
