// Arguments that the commonest attributes do not take.
import { byName } from '../../../outer/grammar/rules';
import type { SyntaxNode } from '../../../outer/grammar/tree';
import { isHol } from '../../../semantics';
import { isLibraryTheory, resolve } from '../../../semantics/names';
import type { Problem } from '../../../text/problem';
import { isTypo } from '../../../text/typos';
import type { Site } from '../site';
import { didYouMean, type Finding, problemAt } from './finding';
import type { Reference } from './references';

type Stray = Pick<Finding, 'message' | 'replacements'> & { readonly node: SyntaxNode };
type Reader = (args: readonly SyntaxNode[], textOf: (node: SyntaxNode) => string) => Stray | undefined;

function takesWords(...words: string[]): Reader {
  return ([node], textOf) => {
    const word = textOf(node);
    if (!/^[A-Za-z]/.test(word) || words.includes(word)) return undefined;
    const replacements = words.filter((one) => isTypo(one, word));
    return {
      node,
      replacements,
      message: `takes no argument ${word}.${didYouMean(replacements) || ' Attributes are separated by commas.'}`,
    };
  };
}

const READERS = byName<Reader>({
  simp: takesWords('add', 'del', 'flip'),
  'cong split iff sym trans': takesWords('add', 'del'),
  'intro elim dest': takesWords('del'),
  'symmetric abs_def': takesWords(),
  of(args, textOf) {
    const node = args.find((one) => textOf(one) === '=');
    return (
      node && { node, message: 'takes terms in the order of the variables. It is `where` that names them.' }
    );
  },
  where(args, textOf) {
    const isDue = (node: SyntaxNode, at: number): boolean =>
      node.kind === 'for' || (at % 2 === 0 ? node.kind === 'instantiation' : textOf(node) === 'and');
    const node = args.find((one, at) => !isDue(one, at));
    return node && { node, message: 'takes equations such as x = "t", with `and` between them.' };
  },
});

export function attributeProblems(site: Site, { name, branch }: Reference): Problem[] {
  const { scope, command } = site;
  const read = branch && branch.children.length > 1 ? READERS.get(name) : undefined;
  const stray = read?.(branch!.children.slice(1), ({ start, end }) => command.text.slice(start, end));
  const entry =
    stray && scope.imports.complete && isHol(scope) && resolve(scope, 'attribute', name).at(0)?.entry;
  if (!stray || !entry || !isLibraryTheory(scope.imports, entry.theory)) return [];
  const message = `The attribute ${name} ${stray.message}`;
  return [
    problemAt(site, stray.node, {
      code: 'unknown-modifier',
      severity: 'error',
      message,
      replacements: stray.replacements,
    }),
  ];
}
