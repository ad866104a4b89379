import { embeddedRules } from './embedded';
import { use } from './lexical';

const NEVER = '(?!)';

export const mlGrammar = {
  name: 'Isabelle/ML',
  scopeName: 'source.isabelle-ml',
  patterns: use('ml-in-file'),
  repository: embeddedRules('file', NEVER),
};
