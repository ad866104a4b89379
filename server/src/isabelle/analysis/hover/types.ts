import { readable } from '../../symbols/readable';
import { UNKNOWN } from '../../print/types';
import { code, codeBlock, line, type Markup, paragraphs } from '../markup';
import { fragmentAt } from '../navigation/fragments';
import { fullTypeAt, type TypeAt } from '../types/type-at';
import type { HoverContext, HoverSection } from './section';

const TYPE_VARIABLE = /'\w+(::(\{.*?\}|[\w.]+))?/g;

export async function typeHover({
  theory,
  offset,
  withImports,
  withFacts,
}: HoverContext): Promise<HoverSection | undefined> {
  const context = fragmentAt(theory, offset) && (await withImports());
  const typing = context && (await fullTypeAt(context, offset, withFacts));
  if (!typing) return undefined;
  const { start, end } = typing;
  return { range: { start, end }, content: described(typing, (text) => readable(text, theory.symbols)) };
}

function described({ subject, type, general }: TypeAt, shown: (text: string) => string): Markup {
  const signature = (text: string): Markup => codeBlock(shown(`${subject} :: ${text}`));
  // The instance says nothing that the general type does not.
  if (general?.includes("'") && general.replace(TYPE_VARIABLE, UNKNOWN) === type)
    return paragraphs(signature(general), 'That is its general type; which instance it has here is unknown.');
  if (type === UNKNOWN) return line('The type of ', code(shown(subject)), ' is unknown.');
  return paragraphs(
    signature(type),
    general === undefined || general === UNKNOWN ? undefined : line('In general: ', code(shown(general))),
    type.includes(UNKNOWN) ? line(code(UNKNOWN), ' stands for a type that is unknown.') : undefined,
  );
}
