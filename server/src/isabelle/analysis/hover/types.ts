import { decode } from '../../symbols/codec';
import { UNKNOWN } from '../../types/print';
import { code, codeBlock, line, paragraphs } from '../markup';
import { fragmentAt } from '../navigation/fragments';
import { typeAt } from '../types/type-at';
import type { HoverContext, HoverSection } from './section';

export async function typeHover({
  theory,
  offset,
  withImports,
}: HoverContext): Promise<HoverSection | undefined> {
  const context = fragmentAt(theory, offset) && (await withImports());
  const typing = context && typeAt(context, offset);
  if (!typing) return undefined;
  const { start, end, subject, type, general } = typing;
  const shown = (text: string): string => decode(text, theory.symbols);
  const content =
    type === UNKNOWN
      ? line('The type of ', code(shown(subject)), ' is unknown.')
      : paragraphs(
          codeBlock(shown(`${subject} :: ${type}`)),
          general === undefined || general === UNKNOWN
            ? undefined
            : line('In general: ', code(shown(general))),
          type.includes(UNKNOWN) ? line(code(UNKNOWN), ' stands for a type that is unknown.') : undefined,
        );
  return { range: { start, end }, content };
}
