import { joined } from '../markup';
import { antiquotationHover } from './antiquotations';
import { commandHover } from './commands';
import { explanationHover } from './explanation';
import { methodHover } from './methods';
import { mixfixHover } from './mixfix';
import { nameHover } from './names';
import type { HoverContext, HoverSection } from './section';
import { symbolHover } from './symbols';
import { typeHover } from './types';

type Provider = (context: HoverContext) => HoverSection | undefined | Promise<HoverSection | undefined>;

/** In the order in which they are shown. */
const PROVIDERS: readonly Provider[] = [
  symbolHover,
  commandHover,
  antiquotationHover,
  mixfixHover,
  methodHover,
  typeHover,
  nameHover,
  explanationHover,
];

/** All sections as one, with the range of the first. */
export async function hoverAt(context: HoverContext): Promise<HoverSection | undefined> {
  const found = await Promise.all(PROVIDERS.map(async (provide) => provide(context)));
  const sections = found.filter((section) => section !== undefined);
  const contents = sections.map(({ content }) => content);
  return sections.length > 0
    ? { range: sections[0].range, content: joined(contents, '\n\n---\n\n') }
    : undefined;
}
