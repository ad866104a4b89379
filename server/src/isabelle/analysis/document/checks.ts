// What would make the LaTeX run of a session's document fail, or leave a hole in it.
import type { Edition, TagRules } from '../../document/edition';
import { Omissions } from '../../document/omissions';
import {
  bibtexItems,
  type DocumentFiles,
  latexOf,
  type VerbatimNames,
  verbatimNames,
} from '../../document/session-files';
import type { Named } from '../../outer/header';
import type { Theory } from '../../outer/theory';
import { symbolMacro } from '../../symbols/latex';
import type { Fix, Problem } from '../../text/problem';
import type { Steps } from '../../text/steps';
import { Balance, unbalancedMacros } from './balance';
import { bareSpecial, missingMacro, unknownKey, unknownLabel } from './latex-problems';
import { scanLatex } from './latex-scan';

/** What some LaTeX defines, be it in document files or in the prose of theories. */
export interface LatexDefinitions {
  readonly symbolMacros: ReadonlySet<string>;
  readonly bibitems: ReadonlySet<string>;
  /** Of a label that a macro or antiquotation makes, what comes before that, and then `*`. */
  readonly labels: ReadonlySet<string>;
  readonly unbalancedMacros: ReadonlySet<string>;
}

/** As a command, and as the option of a listing or box. */
const LABEL = /label\s*(?:\[[^\]]{0,100}\]|=\s*)?\{([^}]{0,500})\}|\blabel\s*=\s*([^\s,\]}]{1,500})/g;

export function latexDefinitions(latex: string): LatexDefinitions {
  const names = (pattern: RegExp): Set<string> =>
    new Set([...latex.matchAll(pattern)].map(([, name]) => name));
  return {
    symbolMacros: names(/(?:def|let|command\*?|Command\*?|csname|Symbol)\s*(?:\{\s*)?\\?(isasym[A-Za-z]+)/g),
    bibitems: names(/\\bibitem\s*(?:\[[^\]]{0,500}\]\s*)?\{([^{}]*)\}/g),
    labels: new Set(
      Array.from(latex.matchAll(LABEL), ([, braced, bare]) =>
        (braced ?? bare)
          .replace(/[#\\@{‹].*/s, '*')
          .replace(/\s+/g, ' ')
          .trim(),
      ),
    ),
    unbalancedMacros: unbalancedMacros(latex),
  };
}

const REDEFINES_SPECIAL = /\\catcode\s*`\\?([_^&#])|[{,]\s*underscore\s*[},]/g;

/** A session's document files, as far as the checks need them. */
export class DocumentFacts {
  readonly verbatim: VerbatimNames;
  readonly definitions: LatexDefinitions;
  readonly keys: ReadonlySet<string>;
  /** With `\MakeShortVerb` and its kin, any character may start verbatim text. */
  readonly hasShortVerbatim: boolean;
  /** Whether the bibliography takes a file that the session does not bring. */
  readonly hasForeignBibliography: boolean;
  /** Whether labels may come from another document, or from a file that is generated. */
  readonly hasForeignLabels: boolean;
  /** Those of `_ ^ & #` that the document gives another meaning. */
  readonly redefinedSpecials: string;

  constructor(files: DocumentFiles, editions: readonly Edition[]) {
    const latex = latexOf(files);
    const names = verbatimNames(files, new Set(editions.flatMap((each) => [...each.skippedEnvironments])));
    this.verbatim = { ...names, environments: new Set([...names.environments, 'alltt', 'ttbox']) };
    this.definitions = latexDefinitions(latex);
    this.keys = new Set(bibtexItems(files).flatMap(({ type, key }) => (type === 'string' ? [] : key)));
    this.hasForeignLabels =
      /\\externaldocument|\\(re)?newcommand\*?\{?\\[a-z]*ref\b|\\(def|let)\\[a-z]*ref\b/.test(latex);
    this.redefinedSpecials = Array.from(
      latex.matchAll(REDEFINES_SPECIAL),
      ([, character = '_']) => character,
    ).join('');
    this.hasShortVerbatim = /ShortVerb|ShortInline/.test(latex);
    this.hasForeignBibliography = [...latex.matchAll(/\\(?:bibliography|addbibresource)\s*\{([^{}]*)\}/g)]
      .flatMap(([, list]) => list.split(','))
      .some((name) => !Object.hasOwn(files.texts, `${name.trim().replace(/^\.\/|\.bib$/g, '')}.bib`));
  }
}

export interface DocumentCheck {
  readonly facts: DocumentFacts;
  /** Of the variants of the document that have the theory. */
  readonly variants: readonly TagRules[];
  /** Of the prose of the session's theories. */
  readonly inProse: readonly LatexDefinitions[];
  /** The file that takes a new macro. */
  readonly rootTex: NonNullable<Fix['file']>;
}

const MAX_PROBLEMS = 200;
const COMMANDS_PER_STEP = 200;

export function* documentProblems(theory: Theory, check: DocumentCheck): Steps<Problem[]> {
  const { facts, inProse } = check;
  const { spans } = theory;
  if (check.variants.length === 0) return [];
  const defines = (kind: keyof LatexDefinitions, name: string): boolean =>
    facts.definitions[kind].has(name) || inProse.some((definitions) => definitions[kind].has(name));
  const omissions = check.variants.map((rules) => new Omissions(theory, rules));
  const isPrinted = (offset: number): boolean => omissions.some((each) => !each.has(offset));
  const labels = new Set([facts.definitions, ...inProse].flatMap((each) => [...each.labels]));
  const prefixes = [...labels].flatMap((label) => (label.endsWith('*') ? label.slice(0, -1) : []));
  // The package lastpage makes a label of its own.
  const isLabel = (name: string): boolean =>
    labels.has(name) || name === 'LastPage' || prefixes.some((prefix) => name.startsWith(prefix));
  const balance = new Balance((name) => defines('unbalancedMacros', name));
  const problems: Problem[] = [];
  const seenSymbols = new Set<string>();
  for (let span = 0; span < spans.count && problems.length + balance.problems.length < MAX_PROBLEMS; span++) {
    if (span % COMMANDS_PER_STEP === 0) yield;
    const { prose, keys, references, symbols } = scanLatex(theory.command(span), facts.verbatim);
    const base = spans.start(span);
    const moved = <T extends Named>(named: T): T => ({
      ...named,
      start: base + named.start,
      end: base + named.end,
    });
    for (const each of facts.hasShortVerbatim ? [] : prose)
      if (isPrinted(base + each.place.start)) balance.read(each, base);
    for (const key of keys.slice(0, MAX_PROBLEMS)) {
      if (key.name === '*' || facts.keys.has(key.name)) continue;
      const isCertain = key.inAntiquotation && facts.keys.size > 0;
      const mayExist = (): boolean =>
        facts.hasForeignBibliography ||
        defines('bibitems', key.name) ||
        [...facts.keys].some((known) => known.toLowerCase() === key.name.toLowerCase());
      if (isCertain || (isPrinted(base + key.start) && !mayExist()))
        problems.push(unknownKey(moved(key), facts.keys, isCertain));
    }
    for (const reference of facts.hasForeignLabels ? [] : references.slice(0, MAX_PROBLEMS))
      if (isPrinted(base + reference.start) && !isLabel(reference.name))
        problems.push(unknownLabel(moved(reference), labels));
    for (const symbol of symbols) {
      if (seenSymbols.has(symbol.name) || !isPrinted(base + symbol.start)) continue;
      seenSymbols.add(symbol.name);
      if (!defines('symbolMacros', symbolMacro(symbol.name)))
        problems.push(missingMacro(moved(symbol), check.rootTex));
    }
  }
  balance.finish();
  return [...problems, ...balance.problems, ...specialProblems(theory, balance, facts)];
}

/** One for each word. */
function specialProblems({ source }: Theory, { specials }: Balance, facts: DocumentFacts): Problem[] {
  const problems: Problem[] = [];
  let done = 0;
  for (const special of specials.slice(0, MAX_PROBLEMS)) {
    const { start, end, isString } = special;
    const character = source.slice(start, end);
    if (start < done || facts.redefinedSpecials.includes(character)) continue;
    const isPart = /[_^]/.test(character);
    const before = isPart
      ? /(?<![\\\w])(\w[\w'.]*)?$|$/.exec(source.slice(Math.max(done, start - 100), start))![0]
      : '';
    const after = isPart ? /^([\w'^]|\.(?=\w))*/.exec(source.slice(end, end + 100))![0] : '';
    done = end + after.length;
    const word = { name: before + character + after, start: start - before.length, end: done };
    problems.push(bareSpecial(character, special, word, isString));
  }
  return problems;
}
