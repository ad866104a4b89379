import type { SemanticTokensLegend } from 'vscode-languageserver';
import { CharClass, skipClass } from '../isabelle/text/chars';
import { paintTheory } from '../isabelle/analysis/colours';
import type { Colour, Paint } from '../isabelle/analysis/colours/colour';
import { paintWithTerms } from '../isabelle/analysis/colours/terms';
import type { TheoryInContext } from '../isabelle/names/theory-in-context';
import type { TextRange } from '../isabelle/text/ranges';
import type { Theory } from '../isabelle/outer/theory';

/** Standard types, so that any client has a colour. package.json gives the modifiers their scopes. */
const SELECTORS: Record<Colour, string> = {
  theoryCommand: 'keyword.theory',
  documentCommand: 'keyword.documentation',
  proofCommand: 'keyword.proof',
  assumption: 'keyword.assumption',
  scriptCommand: 'keyword.script',
  diagnosticCommand: 'keyword.diagnostic',
  unfinished: 'macro.unfinished',
  minorKeyword: 'modifier',
  declaredConstant: 'function.declaration',
  declaredType: 'type.declaration',
  name: 'variable',
  schematic: 'parameter.schematic',
  type: 'type',
  typeVariable: 'typeParameter',
  number: 'number',
  string: 'string',
  literal: 'string',
  operator: 'operator',
  punctuation: 'operator.punctuation',
  termKeyword: 'keyword',
  delimiter: 'operator.template',
  argument: 'parameter.template',
  layout: 'comment.template',
  comment: 'comment',
  prose: 'comment.documentation',
  heading: 'comment.heading',
  emphasis: 'comment.emphasis',
  bold: 'comment.bold',
  listMarker: 'macro.list',
  antiquotation: 'macro',
  mlKeyword: 'keyword.ml',
  mlFunction: 'function',
  mlStructure: 'namespace',
  free: 'variable.free',
  bound: 'variable.bound',
  skolem: 'variable.skolem',
  constant: 'variable.constant',
};

const selectors = Object.entries(SELECTORS).map(([colour, selector]) => [colour, ...selector.split('.')]);

export const legend: SemanticTokensLegend = {
  tokenTypes: [...new Set(selectors.map(([, type]) => type))],
  tokenModifiers: [...new Set(selectors.flatMap(([, , modifier]) => modifier ?? []))],
};

const CODES = new Map(
  selectors.map(([colour, type, modifier]) => [
    colour,
    {
      type: legend.tokenTypes.indexOf(type),
      modifiers: modifier ? 1 << legend.tokenModifiers.indexOf(modifier) : 0,
    },
  ]),
);

/** Writes LSP's five numbers for each token, which never leaves its line. */
export class TokenEncoder {
  // Pushing onto a plain array took half of the time.
  private buffer = new Uint32Array(5 * 256);
  private length = 0;
  /** The line of the latest token, and where the next one starts. */
  private line = { number: 0, start: 0, end: 0, next: 0 };
  private last = { line: 0, start: 0, end: 0, colour: undefined as Colour | undefined };

  constructor(private readonly theory: Theory) {}

  get data(): Uint32Array {
    return this.buffer.subarray(0, this.length);
  }

  /** Ranges must come in order. */
  encode(range: TextRange, context?: TheoryInContext): void {
    const paint: Paint = (start, end, colour) =>
      this.add(Math.max(start, range.start, this.last.end), Math.min(end, range.end), colour);
    if (context) paintWithTerms(context, range, paint);
    else paintTheory(this.theory, range, paint);
  }

  private add(start: number, end: number, colour: Colour): void {
    const { last } = this;
    while (start < end) {
      if (start >= this.line.next) this.moveTo(start);
      const line = this.line.number;
      const stop = Math.min(end, this.line.end);
      // Runs of punctuation are one token, which keeps the answer small.
      if (
        colour === 'punctuation' &&
        last.colour === colour &&
        last.line === line &&
        this.onlyBlanksUpTo(start)
      ) {
        this.buffer[this.length - 3] = stop - last.start;
        last.end = stop;
      } else if (stop > start) {
        const column = line === last.line ? start - last.start : start - this.line.start;
        this.push(line - last.line, column, stop - start, colour);
        last.line = line;
        last.start = start;
        last.end = stop;
        last.colour = colour;
      }
      start = this.line.next;
    }
  }

  private moveTo(offset: number): void {
    const { source } = this.theory;
    const number = source.lineAt(offset);
    this.line = {
      number,
      start: source.lineStart(number),
      end: source.lineEnd(number),
      next: source.lineStart(number + 1),
    };
  }

  private push(down: number, across: number, length: number, colour: Colour): void {
    if (this.length === this.buffer.length) {
      const full = this.buffer;
      (this.buffer = new Uint32Array(full.length * 2)).set(full);
    }
    const { buffer } = this;
    const { type, modifiers } = CODES.get(colour)!;
    buffer[this.length++] = down;
    buffer[this.length++] = across;
    buffer[this.length++] = length;
    buffer[this.length++] = type;
    buffer[this.length++] = modifiers;
  }

  private onlyBlanksUpTo(offset: number): boolean {
    const between = this.theory.source.slice(this.last.end, offset);
    return skipClass(between, 0, CharClass.Blank) === between.length;
  }
}
