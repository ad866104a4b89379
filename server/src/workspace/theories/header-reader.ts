import { parseHeader } from '../../isabelle/outer/header';
import { Theory } from '../../isabelle/outer/theory';
import type { Environment } from '../environment/environment';
import { Catalog } from '../sessions/catalog';
import type { Background } from '../tasks/background';
import { Pacer } from '../tasks/pacer';
import { TheoryGraph } from './graph';
import { Inheritances } from './inheritance';
import { Loader } from './loader';

/** Parses theories for one who needs no names: of their imports only the headers are read, for their keywords. */
export class HeaderReader {
  private readonly loader: Loader;

  constructor(
    private readonly environment: Environment,
    background: Background,
  ) {
    const [catalog, inheritances] = [new Catalog(environment, false), new Inheritances()];
    this.loader = new Loader(new TheoryGraph(background), {
      environment,
      catalog,
      inheritances,
      background,
      headersOnly: true,
    });
  }

  async parse(uri: string, text: string): Promise<Theory> {
    const { symbols } = this.environment;
    const header = parseHeader(text, symbols);
    const inherited = await this.loader.inheritedBy(uri, header, new Pacer(this.loader.throwIfCancelled));
    return Theory.parse(text, symbols, inherited, header);
  }
}
