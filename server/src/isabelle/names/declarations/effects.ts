// Commands that name nothing new, but change how terms are read.
import { detach } from '../../text/detach';
import { andList } from './clauses';
import type { Effect } from './definitions';
import { ARROWS } from './notations';
import type { Reader } from './reader';

/** The usual way to give names a qualifier by hand. */
const PATH_SETUP =
  /(?:Sign|Name_Space)\.(?:(?:mandatory_path|qualified_path true)\s+(?:"|\\<\^binding>\\<open>)([\w']+)|parent_path)/;
const MAX_PATH_SETUP_LENGTH = 200;
const NAMED_IN_ML =
  /(?:syntax_const|const_syntax|type_syntax)(?:>\\<open>|>‹|\s+"?)((?:[\w'.]|\\<(?!close>)\^?\w+>)+)|"(_[\w']+)"/g;
const SYNTAX_IN_ML = /syntax|mixfix|notation|translation|trrules|infix|binder/i;

export function ml(reader: Reader): void {
  const { command, effects } = reader.reading;
  const { text } = reader.tokens;
  const path = command.endsWith('setup') && text.length < MAX_PATH_SETUP_LENGTH && PATH_SETUP.exec(text);
  effects.push(
    path
      ? { kind: 'name-path', path: path[1] && detach(path[1]), endsWithBlock: command === 'local_setup' }
      : { kind: 'ml', keyword: command, mayAddSyntax: command.includes('_file') || SYNTAX_IN_ML.test(text) },
  );
}

export function mlTranslation({ reading, tokens }: Reader): void {
  const names = [...tokens.text.matchAll(NAMED_IN_ML)].map((match) => detach(match[1] ?? match[2]));
  reading.effects.push({ kind: 'ml-translation', names: [...new Set(names)] });
}

/** `declare [[coercion "f"]]` and its kin. */
export function coercions(reader: Reader): void {
  if (!reader.tokens.text.includes('coercion')) return;
  while (!reader.done) {
    const effect = coercion(reader);
    if (effect) reader.reading.effects.push(effect);
    else reader.advance();
  }
}

function coercion(reader: Reader): Effect | undefined {
  if (reader.accept('coercion_enabled'))
    return { kind: 'coercions-enabled', enabled: !(reader.at('=') && reader.at('false', 1)) };
  const word = ['coercion', 'coercion_delete', 'coercion_map'].find((each) => reader.accept(each));
  const term = word && reader.text();
  if (!term) return undefined;
  const kind = word === 'coercion_map' ? 'coercion-map' : 'coercion';
  return { kind, term: reader.source(term), removes: word === 'coercion_delete' };
}

export function adhocOverloading(reader: Reader): void {
  const { command, effects } = reader.reading;
  andList(reader, () => {
    const constant = reader.mention('constant');
    reader.acceptAny(...ARROWS);
    const variants: string[] = [];
    for (let term; (term = reader.term());) variants.push(reader.source(term));
    const removes = command.startsWith('no_');
    if (constant) effects.push({ kind: 'overloading', constant: detach(constant.name), variants, removes });
  });
}

export function defaultSort(reader: Reader): void {
  const sort = reader.mention('locale') ?? reader.text();
  if (sort) reader.reading.effects.push({ kind: 'default-sort', sort: reader.source(sort) });
}
