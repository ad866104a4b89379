// The colours, links, types and statements that a document shows, from the analysis of its theory.
import type { ArgumentKind, Excerpt, FactQuotation, Mark, Semantics } from '../../document/semantics';
import { read } from '../../inner/read';
import { parseCommand } from '../../outer/grammar';
import { child, children } from '../../outer/grammar/tree';
import { isProofRole, Role, roleOfSpan } from '../../outer/roles';
import {
  commandRangeOf,
  type Entry,
  resolve,
  scopeOfOffset,
  type TheoryId,
  type TheoryInContext,
} from '../../semantics/names';
import type { TextRange } from '../../text/ranges';
import { shownType } from '../../print/types';
import type { Colour } from '../colours/colour';
import { paintWithTerms, ROLE_COLOURS } from '../colours/terms';
import { quotedTheorems } from '../facts/quotation';
import type { Facts } from '../../semantics/facts';
import { type Viewpoint, viewpointAt } from '../navigation/reference';
import { elaborateTerm } from '../../semantics';
import { type Mention, mentionsInCommand, mentionsInTerm } from './mentions';

export interface Neighbourhood {
  /** `at` is where the name stands, if that is in the text being rendered and not in a quotation. */
  href(target: Entry, view: Viewpoint, at: number | undefined): string | undefined;
  /** For an import, as the header names it. */
  importHref(name: string): string | undefined;
  /** Another theory, if its text is at hand. */
  contextOf(theory: TheoryId): TheoryInContext | undefined;
  /** If they are at hand. */
  facts(): Facts | undefined;
}

/** What the page shows like any other text. */
const PLAIN_COLOURS = new Set<Colour>(['name', 'operator', 'punctuation', 'number', 'prose', 'heading']);

export class TheorySemantics implements Semantics {
  constructor(
    private readonly context: TheoryInContext,
    private readonly neighbourhood: Neighbourhood,
  ) {}

  marks(range: TextRange): Mark[] {
    return this.marksIn(this.context, range, true);
  }

  argumentMarks(kind: ArgumentKind, range: TextRange): Mark[] {
    const view = viewpointAt(this.context, range.start);
    const { text, symbols } = this.context.theory;
    const mentions: Mention[] =
      kind === 'term' || kind === 'typ'
        ? mentionsInTerm(
            view.scope,
            read(view.scope, kind === 'typ' ? 'type' : 'term', { ...range, text, symbols }),
          )
        : [{ ...range, entry: resolve(view.scope, kind, text.slice(range.start, range.end)).at(0)?.entry }];
    // With an import missing, a name that seems free may be one of its constants.
    const colourOf = ({ role }: Mention): Colour | undefined =>
      role && (role !== 'free' || this.context.imports.complete) ? ROLE_COLOURS[role] : undefined;
    return mentions.map((mention) => ({ ...this.markOf(mention, 0, view, true), colour: colourOf(mention) }));
  }

  theorems(quotation: FactQuotation): Excerpt[] {
    const facts = this.neighbourhood.facts();
    const view = viewpointAt(this.context, quotation.offset);
    const { symbols } = this.context.theory;
    return ((facts && quotedTheorems(facts, view.scope, quotation, symbols)) ?? []).map((text) => {
      const printed = read(view.scope, 'term', text);
      const mentions = printed.failure ? [] : mentionsInTerm(view.scope, printed);
      const marks = mentions.map((one) => ({
        ...this.markOf(one, 0, view, false),
        colour: one.role && ROLE_COLOURS[one.role],
      }));
      return { text, start: 0, end: text.length, marks };
    });
  }

  declaration(space: 'constant' | 'type', { start, end }: TextRange): Excerpt | undefined {
    const { scope, span } = viewpointAt(this.context, start);
    const [{ entry } = {}] = resolve(scope, space, this.context.theory.source.slice(start, end).trim());
    const home = entry && !entry.region ? this.homeOf(entry) : undefined;
    if (!entry || !home) return undefined;
    const base = commandRangeOf(home, entry, span).start;
    const tree = parseCommand(home.theory.command(home.theory.spans.indexAt(base)));
    const part =
      tree.grammar === 'abbreviation'
        ? (child(tree, 'proposition') ?? child(child(child(tree, 'equation'), 'clause'), 'proposition'))
        : children(tree, 'typeSpecification').find((each) => each.end > entry.offset);
    return part && this.excerpt(home, { start: base + part.start, end: base + part.end });
  }

  typeOf(range: TextRange): string | undefined {
    const scope = scopeOfOffset(this.context, range.start);
    const { text, symbols } = this.context.theory;
    const term = read(scope, 'term', { start: range.start, end: range.end, text, symbols });
    const elaboration = term.failure ? undefined : elaborateTerm(scope, term.root);
    return elaboration && !elaboration.clash ? shownType(scope, elaboration.typeOf(term.root)!) : undefined;
  }

  private homeOf({ theory }: Entry): TheoryInContext | undefined {
    return theory === this.context.summary.theory ? this.context : this.neighbourhood.contextOf(theory);
  }

  private excerpt(home: TheoryInContext, { start, end }: TextRange): Excerpt {
    return { start, end, text: home.theory.text, marks: this.marksIn(home, { start, end }, false) };
  }

  private marksIn(context: TheoryInContext, range: TextRange, inPlace: boolean): Mark[] {
    const { theory } = context;
    const { spans } = theory;
    const imports = range.start < theory.header.end ? theory.header.imports : [];
    const names: Mark[] = imports.map(({ name, start, end }) => ({
      start,
      end,
      href: this.neighbourhood.importHref(name),
    }));
    for (
      let span = Math.max(0, spans.indexAt(range.start));
      span < spans.count && spans.start(span) < range.end;
      span++
    ) {
      if (spans.end(span) <= range.start || roleOfSpan(spans, span) === Role.Document) continue;
      const view = viewpointAt(context, spans.start(span));
      for (const mention of mentionsInCommand(
        view.scope,
        theory.command(span),
        !isProofRole(roleOfSpan(spans, span)),
      ))
        if (mention.entry || mention.type) names.push(this.markOf(mention, spans.start(span), view, inPlace));
    }
    const colours: Mark[] = [];
    paintWithTerms(context, range, (start, end, colour) => {
      if (start < end && !PLAIN_COLOURS.has(colour)) colours.push({ start, end, colour });
    });
    return overlaid(colours, names);
  }

  private markOf(
    { start, end, entry, type }: Mention,
    base: number,
    view: Viewpoint,
    inPlace: boolean,
  ): Mark {
    const href = entry && this.neighbourhood.href(entry, view, inPlace ? base + start : undefined);
    return { start: base + start, end: base + end, href, type };
  }
}

/** Each name takes the colour beneath its start. */
function overlaid(colours: readonly Mark[], names: readonly Mark[]): Mark[] {
  const marks: Mark[] = [];
  let next = 0;
  let done = 0;
  const colourUpTo = (limit: number): void => {
    for (; next < colours.length && colours[next].start < limit; next++) {
      const { start, end, colour } = colours[next];
      if (Math.max(start, done) < Math.min(end, limit))
        marks.push({ start: Math.max(start, done), end: Math.min(end, limit), colour });
      if (end > limit) return;
    }
  };
  for (const name of names) {
    if (name.start < done) continue;
    colourUpTo(name.start);
    const beneath = colours[next]?.start <= name.start ? colours[next].colour : undefined;
    marks.push({ start: name.start, end: name.end, href: name.href, type: name.type, colour: beneath });
    done = name.end;
  }
  colourUpTo(Infinity);
  return marks;
}
