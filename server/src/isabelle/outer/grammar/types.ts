// The left side of a type's declaration.
import { binding, isAmong, sort, TYPE_VARIABLE, typeVariable } from './leaves';
import { either, list, type Lookahead, nextIs, node, optional, parens, when } from './rules';
import { options } from './statements';
import { mixfix } from './variables';

const sorted = [typeVariable, optional('::', sort)];
const namedParameter = node(
  'typeParameter',
  optional(either(when(nextIs(':'), binding, ':'), 'dead')),
  ...sorted,
);

export const typeParameters = optional(
  either(node('typeParameter', ...sorted), parens(list(',', namedParameter))),
);
export const typeHead = node('typeHead', typeParameters, binding, optional(mixfix));

const atTypeParameters: Lookahead = (parser) =>
  isAmong(parser.kindAhead(1), TYPE_VARIABLE) || parser.sees(1, 'dead') || parser.sees(2, ':');

/** Options such as `(overloaded)`, where a parenthesis may also open type parameters. */
export const typeOptions = optional(when((parser) => !atTypeParameters(parser), options));
