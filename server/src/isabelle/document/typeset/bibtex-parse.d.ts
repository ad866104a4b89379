declare module 'bibtex-parse' {
  export type Value =
    | { datatype: 'concatinate'; value: Value[] }
    | { datatype: 'number' | 'identifier' | 'braced' | 'quoted' | 'null'; value: string | null };

  type Item =
    | ({ itemtype: 'string'; name: string } & Value)
    | { itemtype: 'entry'; type: string; key: string; fields: ({ name: string } & Value)[] }
    | { itemtype: 'comment' | 'preamble' };

  const bibtex: { parse(source: string, options: { number: 'string' }): Item[] };
  export default bibtex;
}
