import { hoverAt } from '../../isabelle/analysis/hover';
import type { HoverSection } from '../../isabelle/analysis/hover/section';
import type { Snapshot } from '../snapshot';
import type { Document } from '../theories/document';
import { declaringCommand } from './definition';
import { FactLoader } from '../fact-loader';

export async function hoverIn(
  snapshot: Snapshot,
  document: Document,
  offset: number,
): Promise<HoverSection | undefined> {
  const { theory } = document;
  return (
    theory &&
    hoverAt({
      theory,
      offset,
      abbreviations: snapshot.environment.configuration.settings.abbreviations,
      withImports: () => snapshot.promptContextOf(document),
      commandOf: (item, view) => declaringCommand(snapshot, item, view),
      withFacts: (compute) => new FactLoader(snapshot).run(compute),
      lineOf: (item, view) => snapshot.locationOf(item, view)?.range.start.line,
    })
  );
}
