import { CompletionItemKind, CompletionTriggerKind } from 'vscode-languageserver';
import { type Antiquotation, antiquotationAt } from '../../isabelle/outer/antiquotations';
import { contextAt } from '../../isabelle/outer/context';
import {
  antiquotationHelp,
  antiquotationOptions,
  type Host,
} from '../../isabelle/analysis/help/antiquotations';
import type { Language } from '../../isabelle/outer/languages';
import type { TextRange } from '../../isabelle/text/ranges';
import { CLOSE, OPEN } from '../../isabelle/symbols/classes';
import { symbolStart } from '../../isabelle/symbols/scan';
import type { Theory } from '../../isabelle/outer/theory';
import type { Feature, HoverSection, CompletionCandidate } from '../feature';
import { code, line } from '../../isabelle/analysis/markup';

/** No name is longer, and a line may be megabytes long. */
const LOOK_AROUND = 60;

export function antiquotations(): Feature {
  return {
    hover: ({ theory, offset }) => hover(theory, offset),
    complete({ theory, offset }, { context }) {
      const invoked =
        (context?.triggerKind ?? CompletionTriggerKind.Invoked) === CompletionTriggerKind.Invoked;
      return controlNames(theory, offset) ?? withinBraces(theory, offset, invoked);
    },
  };
}

function hostOf(language: Language | undefined): Host | undefined {
  return language === 'prose' || language === 'ml' ? language : undefined;
}

function wordAt(text: string, offset: number): TextRange {
  const before = /\w*$/.exec(text.slice(Math.max(0, offset - LOOK_AROUND), offset))![0];
  return {
    start: offset - before.length,
    end: offset + /^\w*/.exec(text.slice(offset, offset + LOOK_AROUND))![0].length,
  };
}

/** Whether an option's name may start at the offset, as in `@{thm [display, |`. */
function atOption(text: string, { body }: Antiquotation, offset: number): boolean {
  return (
    offset > body.start &&
    /^\s*\[([^\]]*,)?\s*$/.test(text.slice(body.start, Math.min(offset, body.start + 500)))
  );
}

function hover(theory: Theory, offset: number): HoverSection | undefined {
  const { text, symbols } = theory;
  const start = symbolStart(text, offset);
  const { language, antiquotation: around, end } = contextAt(theory, start);
  const found =
    language === 'antiquotation' ? around : hostOf(language) && antiquotationAt(text, start, end, symbols);
  const host = hostOf(language === 'antiquotation' ? around?.host : language);
  if (!found || !host) return undefined;
  const section = (range: TextRange, name: string, help: string | undefined): HoverSection | undefined =>
    help === undefined ? undefined : { range, content: line(code(name), ' – ', help) };
  if (offset < found.nameRange.end) {
    if (found.name === 'bold' && found.end === found.nameRange.end) return undefined;
    const name = found.form === 'braces' ? `@{${found.name}}` : `\\<^${found.name}>`;
    return section(
      { start: found.start, end: found.nameRange.end },
      name,
      antiquotationHelp[host].get(found.name)?.help,
    );
  }
  const word = wordAt(text, offset);
  const option = text.slice(word.start, word.end);
  return host === 'prose' && atOption(text, found, word.start)
    ? section(word, option, antiquotationOptions.get(option))
    : undefined;
}

function suggestion(
  label: string,
  help: string,
  rank: number,
  range: TextRange,
  text = label,
): CompletionCandidate {
  const sortText = String(rank).padStart(5, '0');
  return { label, kind: CompletionItemKind.Function, documentation: line(help), sortText, range, text };
}

function withinBraces(theory: Theory, caret: number, invoked: boolean): CompletionCandidate[] {
  const { text } = theory;
  const { language, antiquotation } = contextAt(theory, caret);
  const host = hostOf(antiquotation?.host);
  if (language !== 'antiquotation' || !antiquotation || !host) return [];
  const word = wordAt(text, caret);
  const typed = text.slice(word.start, caret);
  let candidates: Iterable<readonly [string, string]> = [];
  if (
    word.start === antiquotation.start + 2 ||
    (word.start === antiquotation.nameRange.start && typed !== '')
  )
    candidates = [...antiquotationHelp[host].values()].map(({ name, help }) => [name, help]);
  else if (host === 'prose' && (invoked || typed !== '') && atOption(text, antiquotation, word.start))
    candidates = antiquotationOptions;
  return [...candidates]
    .filter(([name]) => name.startsWith(typed))
    .map(([name, help], rank) => suggestion(name, help, rank, word));
}

/** After `\<^te` or `\te`. Names in the symbol table are completed as symbols. */
function controlNames(theory: Theory, caret: number): CompletionCandidate[] | undefined {
  const { text, symbols } = theory;
  const match = /\\(?:<\^(\w*)|(\w{2,}))$/.exec(text.slice(Math.max(0, caret - LOOK_AROUND), caret));
  if (!match) return undefined;
  const start = caret - match[0].length;
  const host = hostOf(contextAt(theory, start).language);
  if (!host) return [];
  const rest =
    match[1] === undefined ? '' : (/^\w*>/.exec(text.slice(caret, caret + LOOK_AROUND))?.[0] ?? '');
  const range = { start, end: caret + rest.length };
  return [...antiquotationHelp[host].values()]
    .filter(({ name }) => name.startsWith(match[1] ?? match[2]) && !symbols.get(`\\<^${name}>`))
    .map(({ name, help, argument }, rank) => {
      const symbol = `\\<^${name}>`;
      const bare = argument === 'none' || text.startsWith(OPEN, range.end);
      return {
        ...suggestion(symbol, help, 1000 + rank, range, bare ? symbol : symbol + OPEN + CLOSE),
        filterText: match[0],
        snippet: bare ? undefined : `\\${symbol}\\${OPEN}$0\\${CLOSE}`,
      };
    });
}
