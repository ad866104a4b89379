// What people write for a symbol when they come from LaTeX, from another language, or from a PDF.
import { builtinSymbols } from '../../../symbols/builtin';

export interface LookAlike {
  readonly cause: 'latex' | 'similar';
  /** Encoded, the likeliest first. */
  readonly meant: readonly string[];
}

const escape = (name: string): string => (/^[a-z]{2,}$/i.test(name) ? `\\<${name}>` : name);

const LATEX_NAMES = new Map(
  `leq:le leqslant:le geq:ge geqslant:ge lt:< gt:> neq:noteq ne:noteq land:and wedge:and lor:or vee:or neg:not
   lnot:not implies:Longrightarrow,longrightarrow iff:longleftrightarrow to:Rightarrow,longrightarrow
   gets:leftarrow cup:union cap:inter bigcup:Union bigcap:Inter bigwedge:And bigvee:Or emptyset:{} varnothing:{}
   setminus:- cdot:* infty:infinity sum:Sum prod:Prod bot:bottom perp:bottom sqcup:squnion sqcap:sqinter
   llbracket:lbrakk rrbracket:rbrakk ldots:dots vdash:turnstile models:Turnstile subsetneq:subset mid:|`
    .split(/\s+/)
    .map((row) => row.split(':'))
    .map(([name, meant]) => [name, meant.split(',').map(escape)]),
);

/** Each may be written for any other of its row. Those after the bar are never proposed. */
const FAMILIES = [
  'longrightarrow Rightarrow Longrightarrow mapsto rightarrow rightharpoonup | -> => longmapsto Rrightarrow ⇾ ➝ ➔',
  'longleftrightarrow equiv leftrightarrow | Leftrightarrow Longleftrightarrow <-> <=> <==>',
  'leftarrow | longleftarrow Leftarrow',
  'and And | && /\\ ^ ⋏',
  'or | || \\/ Or ⋎',
  'not | ! sim',
  'noteq | != /= <> =/=',
  'le | =< ≦ ⩽',
  'ge | => ≧ ⩾',
  'in | epsilon ∊ ϵ',
  'times * | cdot sqdot star \\<^emph> ⨯ ⋆',
  'circ | degree ◦ ○',
  'lambda | \\',
  'Sum | Sigma',
  'Prod | Pi',
  'lbrakk | 〚',
  'rbrakk | 〛',
  '{} | emptyset Ø ⌀',
  '- | − – — ‐ ‑ hyphen midarrow ∖',
  "' | Zprime ’ ‘ ʼ acute",
  "'' | ″ “ ” \"",
  ':: | Colon :',
  '= | === :=',
  '| | ∣ bar',
].map((row) => row.split(/(?<=.) \| /).map((part) => part.split(' ').map(escape)));

const SUBSCRIPT = /^[\u2080-\u2089\u2090-\u209c\u1d62-\u1d65\u2c7c]$/;
const SUPERSCRIPT = /^[\u00b2\u00b3\u00b9\u2070\u2074-\u207b\u207f]$/;

/** `written` is encoded. */
export function lookAlikeOf(written: string): LookAlike | undefined {
  const [, bracket, name] = /^\\(<)?([A-Za-z]+)>?$/.exec(written) ?? [];
  if (name && (LATEX_NAMES.has(name) || !bracket))
    return {
      cause: bracket && builtinSymbols.get(written) ? 'similar' : 'latex',
      meant: LATEX_NAMES.get(name) ?? [`\\<${name}>`],
    };
  const meant = FAMILIES.filter((family) => family.flat().includes(written))
    .flatMap(([proposed]) => proposed)
    .filter((other) => other !== written);
  if (meant.length > 0) return { cause: 'similar', meant };
  if (/^[\u200b-\u200f\u2060\ufeff]$/.test(written)) return { cause: 'similar', meant: [''] };
  // Scripts, no-break spaces and full-width punctuation all have a plain form.
  const plain = written.normalize('NFKC').replace('−', '-');
  if (plain === written || [...written].length > 1 || !/^[ -~]+$/.test(plain)) return undefined;
  const control = SUBSCRIPT.test(written) ? '\\<^sub>' : SUPERSCRIPT.test(written) ? '\\<^sup>' : '';
  return { cause: 'similar', meant: [control + plain] };
}
