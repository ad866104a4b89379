// The document of a session: its files, and the theories that are in it.
import { Edition, type TagRules, type Variant, variantsIn } from '../../isabelle/document/edition';
import { type DocumentFiles, NO_DOCUMENT_FILES } from '../../isabelle/document/session-files';
import { parseRoot, type SessionEntry, type SessionOptions } from '../../isabelle/outer/root/parse';
import { perObject } from '../../isabelle/text/memo';
import { confinedFiles } from '../files/confined-files';
import type { FileStat, FileSystem } from '../files/host';
import { readSource } from '../files/source';
import { joinUri, theoryName } from '../files/uris';
import { builtTheories, type BuiltTheories, importNamesOf } from '../sessions/build';
import { ImportResolver } from '../sessions/imports';
import { expandPath } from '../sessions/paths';
import type { IsabelleSession } from '../sessions/session';
import type { Snapshot } from '../snapshot';
import { DOCUMENT_TEXT_FILE } from '../files/text-file';
import { FileCache } from './file-cache';

const IMAGE_FILE = /\.(png|jpe?g)$/i;
const MAX_IMAGE_BYTES = 2_000_000;
const MAX_FILES = 500;

const documentOf = perObject(
  async (
    session: IsabelleSession,
    { environment, catalog }: Snapshot,
  ): Promise<SessionDocument | undefined> => {
    const { sessions } = parseRoot(
      (await readSource(environment.files, session.root)) ?? '',
      environment.symbols,
    );
    const entry = sessions.find(({ name }) => name.name === session.name);
    return entry && new SessionDocument(new ImportResolver(environment, catalog), session, entry);
  },
);

/** Of the session that a folder's theories belong to. A change of a ROOT file makes new sessions. */
export async function sessionDocumentAround(
  snapshot: Snapshot,
  folder: string | undefined,
): Promise<SessionDocument | undefined> {
  const session = folder === undefined ? undefined : await snapshot.catalog.sessionOf(folder);
  return session && documentOf(session, snapshot);
}

export interface LoadedFiles {
  readonly files: DocumentFiles;
  /** Whether every LaTeX and BibTeX file that ROOT lists could be read. */
  readonly complete: boolean;
  /** Of each variant. Pages follow the first. */
  readonly editions: readonly Edition[];
}

/** What one variant of the document makes of a theory. */
export interface Treatment {
  readonly rules: TagRules;
  /** `unbuilt` if the session does not load the theory, or makes no document. */
  readonly status: 'printed' | 'left out' | 'unbuilt';
}

/** For a theory that is in no session. */
export const UNBUILT: Treatment = { rules: new Edition(NO_DOCUMENT_FILES).rulesFor(''), status: 'unbuilt' };

export class SessionDocument {
  /** By the name that LaTeX knows it by. */
  readonly uris: ReadonlyMap<string, string | undefined>;
  /** A ROOT file from a stranger must not get other files of this machine into a page. */
  private readonly ownFiles: FileSystem;
  private readonly texts = new FileCache(readSource);
  private readonly pictures = new FileCache(readImage);
  private loaded?: LoadedFiles;
  private readonly importNames = new FileCache((files, uri) =>
    importNamesOf({ files, symbols: this.resolver.environment.symbols }, uri),
  );

  constructor(
    private readonly resolver: ImportResolver,
    readonly session: IsabelleSession,
    private readonly entry: SessionEntry,
  ) {
    const { environment } = resolver;
    this.ownFiles = confinedFiles(environment.files, [session.directory]);
    this.uris = new Map(
      entry.documentFiles.slice(0, MAX_FILES).map(({ name, folder }) => {
        const base = expandPath(environment, session.directory, folder);
        return [name.replace(/^\.\//, ''), base && joinUri(base, name)];
      }),
    );
  }

  get buildsDocument(): boolean {
    return this.uris.has(this.root) && this.entry.options?.get('document') !== 'false';
  }

  get hasForeignTheories(): boolean {
    return this.entry.documentTheories.length > 0;
  }

  /** The file that LaTeX is run on for the variant that pages follow. */
  get root(): string {
    return this.rootOf(this.variants[0]);
  }

  /** Without images. The very same value while the files stay the same. */
  async files(): Promise<LoadedFiles> {
    const { found, complete } = await this.read(DOCUMENT_TEXT_FILE, this.texts);
    const before = this.loaded?.files.texts ?? {};
    const isSame =
      Object.keys(before).length === found.length && found.every(([name, text]) => before[name] === text);
    if (this.loaded && isSame) return this.loaded;
    const files = { root: this.root, texts: Object.fromEntries(found), images: {} };
    const editions = this.variants.map(
      (variant) => new Edition({ ...files, root: this.rootOf(variant) }, variant.tags),
    );
    return (this.loaded = { files, complete, editions });
  }

  async images(): Promise<[name: string, bytes: Uint8Array][]> {
    return (await this.read(IMAGE_FILE, this.pictures)).found;
  }

  /** In the order in which Isabelle loads them. */
  async theories(): Promise<string[]> {
    return [...(await this.builtTheories()).keys()];
  }

  /** Gives each theory's treatment, for each variant. */
  async treatments(): Promise<(uri: string) => Treatment[]> {
    const { keys } = this.resolver.environment;
    const { files, editions } = await this.files();
    const hasDocument = this.buildsDocument && Object.hasOwn(files.texts, files.root);
    const groups = new Map(this.entry.theories.map(({ name, options }) => [name, options]));
    const built = new Map<string, SessionOptions | undefined>();
    for (const [uri, listed] of await this.builtTheories()) built.set(keys.ofFile(uri), groups.get(listed));
    return (uri) => {
      const [name, key] = [theoryName(uri), keys.ofFile(uri)];
      const isBuilt = hasDocument && built.has(key);
      const group = built.get(key);
      return editions.map((edition) => ({
        rules: edition.rulesFor(name, group?.get('document_tags') ?? this.documentTags),
        status: !isBuilt
          ? 'unbuilt'
          : edition.reads(name) && group?.get('document') !== 'false'
            ? 'printed'
            : 'left out',
      }));
    };
  }

  /** The session's option; a group of theories may have its own. */
  get documentTags(): string | undefined {
    return this.entry.options?.get('document_tags');
  }

  private get variants(): Variant[] {
    return variantsIn(this.entry.options?.get('document_variants'));
  }

  private rootOf({ name }: Variant): string {
    return this.uris.has(`root_${name}.tex`) ? `root_${name}.tex` : NO_DOCUMENT_FILES.root;
  }

  /** Not kept: any save may bring a theory into the build. */
  private builtTheories(): Promise<BuiltTheories> {
    const { resolver, session, importNames } = this;
    const { files } = resolver.environment;
    return builtTheories(resolver, session, async (uri) => (await importNames.get(files, uri)) ?? []);
  }

  private async read<Value>(
    wanted: RegExp,
    cache: FileCache<Value>,
  ): Promise<{ found: [string, Value][]; complete: boolean }> {
    const listed = [...this.uris].filter(([name]) => wanted.test(name));
    const values = await Promise.all(
      listed.map(([, uri]) => (uri === undefined ? undefined : cache.get(this.ownFiles, uri))),
    );
    const found = listed.flatMap(([name], index): [string, Value][] =>
      values[index] === undefined ? [] : [[name, values[index]]],
    );
    return { found, complete: found.length === listed.length };
  }
}

async function readImage(
  files: FileSystem,
  uri: string,
  { size }: FileStat,
): Promise<Uint8Array | undefined> {
  // `read` rejects for a file that may not be read or has just gone, and such a file counts as absent.
  return size > MAX_IMAGE_BYTES ? undefined : files.read(uri).catch(() => undefined);
}
