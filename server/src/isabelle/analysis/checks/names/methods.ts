// Modifiers that a method does not take.
import { perText } from '../../../outer/command';
import { parseCommand } from '../../../outer/grammar';
import { methodNameOf, sectionsOf } from '../../../outer/grammar/method-calls';
import { METHOD_ARGUMENTS } from '../../../outer/grammar/method-table';
import type { Branch } from '../../../outer/grammar/tree';
import { isLibraryTheory, type NameScope, openingOf, resolve, severityOf } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import type { TextRange } from '../../../text/ranges';
import { isTypo } from '../../../text/typos';
import type { Site } from '../site';
import { didYouMean, problemAt } from './finding';

interface Misfit extends TextRange {
  readonly method: string;
  readonly message: string;
  readonly replacements: readonly string[];
  /** It is near to a modifier that the method has. */
  readonly isSlip?: boolean;
}

/** Whether the name means the library's method, whose arguments we know. Another logic has its own. */
export function isLibraryMethod(scope: NameScope, name: string): boolean {
  const entry = resolve(scope, 'method', name).at(0)?.entry;
  const isHol = scope.imports.summaries.some(({ theory }) => theory.name === 'HOL');
  return isHol && entry !== undefined && isLibraryTheory(scope.imports, entry.theory);
}

function alternatives(modifiers: readonly string[], written: string): string[] {
  const near = modifiers.filter((one) => isTypo(one, written));
  // `auto add:` for `auto simp add:`, and `simp simp:` for `simp add:`.
  const moved = [
    `simp ${written}`,
    written === 'simp' ? 'add' : written.replace(/^simp /, ''),
    written.replace(/ add$/, ''),
  ];
  return near.length > 0 ? near : moved.filter((one) => modifiers.includes(one)).slice(0, 1);
}

function misfitOf(text: string, method: string, call: Branch): Misfit | undefined {
  const { leading, modifiers, options } = METHOD_ARGUMENTS.get(method) ?? {};
  if (!modifiers) return undefined;
  const option = options && /^\w+\s*\(\s*([A-Za-z]\w*)(?=\s*\))/.exec(text.slice(call.start, call.end));
  if (option && !options.includes(option[1])) {
    const end = call.start + option[0].length;
    const replacements = options.filter((one) => isTypo(one, option[1]));
    const message = `The method ${method} has no option ${option[1]}.${didYouMean(replacements)}`;
    return {
      start: end - option[1].length,
      end,
      method,
      message,
      replacements,
      isSlip: replacements.length > 0,
    };
  }
  const [{ items }, ...sections] = sectionsOf(call);
  const misfit = (range: TextRange, written: string): Misfit => {
    const replacements = alternatives(modifiers, written);
    const help = didYouMean(replacements.map((one) => `${one}:`));
    return {
      ...range,
      isSlip: replacements.length > 0,
      method,
      replacements,
      message: `The method ${method} has no modifier ${written}:.${help}`.replace(':.', ':'),
    };
  };
  // Numbers are limits, as in `blast 5`.
  const stray =
    leading === 'nothing' &&
    items.find((node) => node.kind === 'factReference' && !/^\d+$/.test(text.slice(node.start, node.end)));
  if (stray) {
    const word = text.slice(stray.start, stray.end);
    if (stray === items.at(-1) && sections.length > 0 && /^(add|del|only|flip)$/.test(sections[0].modifier))
      return misfit({ start: stray.start, end: sections[0].end }, `${word} ${sections[0].modifier}`);
    const message =
      modifiers.length === 0
        ? `The method ${method} takes no arguments.`
        : `The method ${method} takes facts only after a modifier, such as ${modifiers[0]}:`;
    return {
      start: stray.start,
      end: stray.end,
      method,
      message,
      replacements: modifiers.slice(0, 1).map((one) => `${one}: ${word}`),
    };
  }
  const section = sections.find(({ modifier }) => !modifiers.includes(modifier));
  return section && misfit({ start: section.start, end: section.end }, section.modifier);
}

/** A call inside one that we do not know may be anything. */
export const misfitsIn = perText((command): Misfit[] => {
  const tree = parseCommand(command);
  const found: Misfit[] = [];
  const visit = (branch: Branch): void => {
    if (branch.kind === 'methodCall') {
      const misfit = misfitOf(command.text, methodNameOf(command, branch), branch);
      if (misfit) found.push(misfit);
    } else
      for (const node of branch.children)
        if (node.kind === 'methodCall' || node.kind === 'methods') visit(node);
  };
  if (tree.known && !tree.error) visit(tree);
  return found;
});

export function modifierProblems(site: Site): Problem[] {
  return misfitsIn(site.command).flatMap((misfit) => {
    // ML may have put another method in its place.
    const opening = openingOf(site.scope, 'method');
    const severity =
      opening?.reason === 'release'
        ? 'error'
        : opening?.reason === 'import'
          ? 'warning'
          : severityOf(opening, misfit.isSlip);
    if (!severity || !isLibraryMethod(site.scope, misfit.method)) return [];
    return problemAt(site, misfit, { ...misfit, code: 'unknown-modifier', severity });
  });
}
