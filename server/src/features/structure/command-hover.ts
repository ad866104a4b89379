import { commandHelp, kindHelp } from '../../isabelle/analysis/help/commands';
import { decode } from '../../isabelle/symbols/codec';
import type { Feature } from '../feature';
import { code, line } from '../../isabelle/analysis/markup';

export function commandHover(): Feature {
  return {
    hover({ theory: { tokens, symbols }, offset }) {
      const token = tokens.indexAt(offset);
      const keyword = tokens.keyword(token);
      const help = keyword && (commandHelp(keyword.name) ?? kindHelp(keyword.kind));
      if (!help) return undefined;
      return { range: tokens.range(token), content: line(code(decode(keyword.name, symbols)), ' – ', help) };
    },
  };
}
