// What a request must carry. A handler that met anything else would fail, and blame the server.

type Shape = (value: unknown) => boolean;

const isString: Shape = (value) => typeof value === 'string';
const isCount: Shape = (value) => Number.isInteger(value) && (value as number) >= 0;
const listOf =
  (item: Shape): Shape =>
  (value) =>
    Array.isArray(value) && value.every(item);
const objectWith =
  (fields: Record<string, Shape>): Shape =>
  (value) =>
    typeof value === 'object' &&
    value !== null &&
    Object.entries(fields).every(([name, fits]) => fits((value as Record<string, unknown>)[name]));

const position = objectWith({ line: isCount, character: isCount });
const range = objectWith({ start: position, end: position });

/** Each parameter, with the methods that need it. */
const NEEDED: readonly (readonly [name: string, shape: Shape, methods: RegExp])[] = [
  ['textDocument', objectWith({ uri: isString }), /^textDocument\//],
  [
    'position',
    position,
    /^textDocument\/(hover|completion|definition|references|documentHighlight|rename|prepare\w+|onTypeFormatting)$/,
  ],
  ['positions', listOf(position), /\/selectionRange$/],
  ['range', range, /\/(codeAction|rangeFormatting|semanticTokens\/range|explain)$/],
  ['context', objectWith({ diagnostics: Array.isArray }), /\/codeAction$/],
  ['options', objectWith({}), /[fF]ormatting$/],
  ['ch', isString, /\/onTypeFormatting$/],
  ['newName', isString, /^textDocument\/rename$/],
  ['query', isString, /^workspace\/symbol$/],
  ['command', isString, /\/executeCommand$/],
  ['item', objectWith({ uri: isString, selectionRange: range }), /^callHierarchy\//],
  ['uri', isString, /^thy\/(display|explain|manuscript)$/],
  ['lines', listOf(objectWith({ first: Number.isInteger, last: Number.isInteger })), /^thy\/display$/],
];

/** A test that gives the name of the first parameter that is missing or malformed. */
export function badParameterOf(method: string): (params: unknown) => string | undefined {
  const needed = NEEDED.filter(([, , methods]) => methods.test(method));
  return (params) => needed.find(([name, shape]) => !objectWith({ [name]: shape })(params))?.[0];
}
