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
import { isTypo } from '../../text/typos';
import { Balance, unbalancedMacros } from './balance';
import { type CitedKey, scanLatex } from './latex-scan';

/** What some LaTeX defines, be it in document files or in the prose of theories. */
export interface LatexDefinitions {
  readonly symbolMacros: ReadonlySet<string>;
  readonly bibitems: ReadonlySet<string>;
  readonly unbalancedMacros: ReadonlySet<string>;
}

export function latexDefinitions(latex: string): LatexDefinitions {
  const names = (pattern: RegExp): Set<string> =>
    new Set([...latex.matchAll(pattern)].map(([, name]) => name));
  return {
    symbolMacros: names(/(?:def|let|command\*?|Command\*?|csname|Symbol)\s*(?:\{\s*)?\\?(isasym[A-Za-z]+)/g),
    bibitems: names(/\\bibitem\s*(?:\[[^\]]{0,500}\]\s*)?\{([^{}]*)\}/g),
    unbalancedMacros: unbalancedMacros(latex),
  };
}

/** A session's document files, as far as the checks need them. */
export class DocumentFacts {
  readonly verbatim: VerbatimNames;
  readonly definitions: LatexDefinitions;
  readonly keys: ReadonlySet<string>;
  /** With `\MakeShortVerb` and its kin, any character may start verbatim text. */
  readonly hasShortVerbatim: boolean;
  /** Whether the bibliography takes a file that the session does not bring. */
  readonly hasForeignBibliography: boolean;

  constructor(files: DocumentFiles, editions: readonly Edition[]) {
    const latex = latexOf(files);
    const names = verbatimNames(files, new Set(editions.flatMap((each) => [...each.skippedEnvironments])));
    this.verbatim = { ...names, environments: new Set([...names.environments, 'alltt', 'ttbox']) };
    this.definitions = latexDefinitions(latex);
    this.keys = new Set(bibtexItems(files).flatMap(({ type, key }) => (type === 'string' ? [] : key)));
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
  const balance = new Balance((name) => defines('unbalancedMacros', name));
  const problems: Problem[] = [];
  const seenSymbols = new Set<string>();
  for (let span = 0; span < spans.count && problems.length + balance.problems.length < MAX_PROBLEMS; span++) {
    if (span % COMMANDS_PER_STEP === 0) yield;
    const { prose, keys, symbols } = scanLatex(theory.command(span), facts.verbatim);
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
        problems.push(unknownKey(moved(key), facts, isCertain));
    }
    for (const symbol of symbols) {
      if (seenSymbols.has(symbol.name) || !isPrinted(base + symbol.start)) continue;
      seenSymbols.add(symbol.name);
      if (!defines('symbolMacros', symbolMacro(symbol.name)))
        problems.push(missingMacro(moved(symbol), check.rootTex));
    }
  }
  balance.finish();
  return [...problems, ...balance.problems];
}

function unknownKey({ name, start, end }: CitedKey, { keys }: DocumentFacts, isCertain: boolean): Problem {
  const meant = [...keys]
    .filter((key) => key.toLowerCase() === name.toLowerCase() || isTypo(name, key))
    .slice(0, 3);
  return {
    start,
    end,
    severity: isCertain ? 'error' : 'warning',
    code: 'unknown-citation',
    message: `No entry "${name}" is in the .bib files among the session's document_files.${meant.length > 0 ? ` Did you mean ${meant.join(' or ')}?` : ''}`,
    fixes: meant.map((key) => ({ title: `Change to ${key}`, edits: [{ start, end, text: key }] })),
  };
}

function missingMacro({ name, start, end }: Named, file: DocumentCheck['rootTex']): Problem {
  const macro = `\\${symbolMacro(name)}`;
  const at = file.text.search(/(?<=^|[\r\n])[ \t]*\\begin\s*\{document\}/);
  const lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  const text = `\\newcommand{${macro}}{\\isatext{${name.replaceAll('_', '\\_')}}}${lineBreak}`;
  return {
    start,
    end,
    severity: 'warning',
    code: 'latex-symbol',
    message: `LaTeX will stop at \\<${name}>: it is not one of Isabelle's symbols, and no document file defines ${macro}.`,
    fixes:
      at < 0 ? [] : [{ title: `Define ${macro} in root.tex`, file, edits: [{ start: at, end: at, text }] }],
  };
}
