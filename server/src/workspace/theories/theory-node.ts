import type { Header } from '../../isabelle/outer/header';
import { mainSyntax, type Syntax, type SyntaxDeclarations } from '../../isabelle/outer/syntax';
import type { Catalog } from '../sessions/catalog';
import type { Resolution } from '../sessions/imports';
import type { Inheritance } from './inheritance';

/** All of a header that other theories depend on. */
export interface TheoryInterface extends SyntaxDeclarations {
  readonly imports: readonly string[];
  /** Equal for equal interfaces. */
  readonly json: string;
}

/** Going through JSON cuts the strings loose from the theory's text. Gives `previous` back if it is equal. */
export function interfaceOf(
  { imports, keywords, abbrevs }: Header,
  previous?: TheoryInterface,
): TheoryInterface {
  const json = JSON.stringify({ imports: imports.map(({ name }) => name), keywords, abbrevs });
  return json === previous?.json ? previous : { ...JSON.parse(json), json };
}

export interface ImportEdge extends Resolution {
  /** As written. */
  readonly name: string;
  /** Of the file that was found, or else of its stand-in. */
  readonly key?: string;
}

/** A theory's place in the graph of imports. It is derived from headers and sessions, and replaced when they change. */
export interface TheoryNode {
  readonly key: string;
  readonly uri: string;
  readonly name: string;
  /** Absent if the file cannot be read. */
  readonly interface?: TheoryInterface;
  readonly imports: readonly ImportEdge[];
  /** What the imports were looked up in; absent until they are loaded. */
  readonly catalog?: Catalog;
  readonly inherited: Syntax;
  readonly exported?: Inheritance;
  readonly knowsAllCommands: boolean;
}

/** What stands for a document with a new header until its imports are loaded. It keeps those that it had before. */
export function provisionalNode(
  theory: Pick<TheoryNode, 'key' | 'uri' | 'name'>,
  header: TheoryInterface,
  previous: TheoryNode | undefined,
): TheoryNode {
  const known = new Map(previous?.imports.map((edge) => [edge.name, edge]));
  return {
    key: theory.key,
    uri: theory.uri,
    name: theory.name,
    interface: header,
    imports: header.imports.map((name) => known.get(name) ?? { name }),
    inherited: previous?.inherited ?? mainSyntax,
    knowsAllCommands: false,
  };
}
