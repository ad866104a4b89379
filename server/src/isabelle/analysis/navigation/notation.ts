// What a piece of notation stands for.
import type { Ast } from '../../inner/ast';
import type { Occurrence } from '../../inner/occurrences';
import type { NotationUse } from '../../inner/production';
import { astsOf, type Read } from '../../inner/read';
import { subjectOf } from '../../inner/rule-productions';
import { delimitersOf } from '../../outer/mixfix';
import {
  type Binding,
  builtinSummaries,
  type NameScope,
  type NotationRule,
  productionOfRule,
  resolve,
  scopeOf,
  type Translation,
} from '../../semantics/names';
import type { NotationMeaning } from './reference';

export function notationMeaning(
  scope: NameScope,
  term: Read,
  { node, notation }: Occurrence,
  delimiter: string,
): NotationMeaning {
  const { production, delimiters } = notation!;
  const rule = production.rule ?? pureRule(notation!, delimiter);
  const named = node && 'binding' in node ? node.binding : undefined;
  if (!rule?.isSyntax) return { rule, delimiters, subject: named ?? (rule && subjectOf(scope, rule)) };
  const syntax = rule.entry && subjectOf(scope, rule);
  return {
    rule,
    delimiters,
    syntax,
    subject: named ?? declaredSubject(scope, rule),
    translation: () => translationOf(term, notation!),
  };
}

/** The grammar has Pure's productions by itself; the built-in rules describe the same. */
function pureRule({ production }: NotationUse, delimiter: string): NotationRule | undefined {
  const isType = production.category === 'type';
  const operator = /^\((.+)\)$/.exec(delimiter)?.[1] ?? delimiter;
  return builtinSummaries('core')[0].rules.find(
    (rule) =>
      (rule.space === 'type') === isType &&
      production.head.includes(rule.subject) &&
      delimitersOf(productionOfRule(rule)).includes(operator),
  );
}

/** What `syntax_consts` or `syntax_types` says that a syntax constant stands for. */
function declaredSubject(scope: NameScope, rule: NotationRule): Binding | undefined {
  for (const directive of scopeOf(scope, rule).summary.directives)
    if (directive.kind === 'syntax-dependency' && directive.syntax === rule.subject)
      return resolve(scopeOf(scope, directive), directive.space, directive.subjects[0]).at(0);
  return undefined;
}

/** The rule of `translations` that turns a phrase into the constant that it stands for. */
function translationOf(term: Read, phrase: NotationUse): Translation | undefined {
  const search = (ast: Ast): Translation | undefined => {
    if (ast.kind === 'constant')
      return ast.notation === phrase && ast.origin && 'left' in ast.origin
        ? (ast.origin as Translation)
        : undefined;
    let found: Translation | undefined;
    if (ast.kind !== 'variable')
      for (const part of ast.kind === 'list' ? ast.items : ast.alternatives) found ??= search(part);
    return found;
  };
  const translated = astsOf(term)?.translated;
  return translated && search(translated);
}
