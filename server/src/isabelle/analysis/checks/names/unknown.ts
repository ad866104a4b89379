// What to say of a name that is not in sight.
import {
  exportedNames,
  hasUnknownStep,
  isExplained,
  type Opening,
  openingOf,
  severityOf,
} from '../../../semantics/names';
import type { ProblemCode } from '../../../text/problem-codes';
import type { Library, Site } from '../site';
import { type Cause, evidentCause, notImported, outOfReach } from './causes';
import { didYouMean, type Finding, type Use } from './finding';
import { nearNames, showsSlip } from './near';

const CODES: Record<string, ProblemCode> = {
  fact: 'unknown-fact',
  constant: 'unknown-constant',
  type: 'unknown-type',
  class: 'unknown-class',
  locale: 'unknown-locale',
  method: 'unknown-method',
  attribute: 'unknown-attribute',
  bundle: 'unknown-bundle',
};

/** Each search reads all names in sight. A theory with more unknown names than this has one cause for them. */
const MAX_SEARCHES = 40;

export interface UnknownName extends Finding {
  /** Set if ML or an unknown command may have declared it. */
  readonly openBy?: Opening['evidence'];
}

/** Explains the unknown names of one theory. */
export class UnknownNames {
  private searches = 0;

  constructor(private readonly library: Library) {}

  /** Undefined if the name may well be there. */
  explain(site: Site, use: Use): UnknownName | undefined {
    const { space, name } = use;
    if (isOfProof(use) ? hasUnknownStep(site.scope) : !site.scope.imports.complete) return undefined;
    const evident = evidentCause(site, use);
    let opening = openingOf(site.scope, space, name);
    if (evident?.isOwn && (opening?.reason === 'release' || isOfProof(use))) opening = undefined;
    if (space === 'constant' && isExplained(site.scope, opening)) return undefined;
    if (!severityOf(opening, true) || isOfAnotherLogic(use, opening)) return undefined;
    const near = evident || this.searches++ >= MAX_SEARCHES ? undefined : this.near(site, use, opening);
    const cause = evident ?? this.search(site, use, near ?? []);
    // No release that we know has the name, and one that we do not know has hardly added the twin of another.
    if (opening?.reason === 'release' && space !== 'fact' && near?.length) opening = undefined;
    const severity = severityOf(opening, !!evident?.isOwn || !!near?.length);
    if (!severity) return undefined;
    const noun = use.isClass ? 'class' : space;
    return {
      code: CODES[noun],
      severity: cause.isDoubtful ? 'warning' : severity,
      message: `There is no ${noun} ${name}${cause.explanation}`,
      replacements: cause.replacements,
      openBy: opening?.reason === 'release' ? undefined : opening?.evidence,
    };
  }

  private near({ scope }: Site, { space, name }: Use, opening: Opening | undefined): string[] {
    const near = nearNames(scope, space, name);
    return opening?.evidence === 'unread' ? near.filter((one) => showsSlip(one, name)) : near;
  }

  private search(site: Site, use: Use, near: string[]): Cause {
    const slip = { explanation: `.${didYouMean(near)}`, replacements: near };
    if (this.searches > MAX_SEARCHES) return outOfReach(site, use) ?? slip;
    const unreachable = outOfReach(site, use);
    if (unreachable)
      return near.length > 0 && use.name.includes('.')
        ? { ...slip, isDoubtful: unreachable.isDoubtful }
        : unreachable;
    // In a large workspace, some theory has nearly any short name.
    const absent = notImported(site, use, near.length === 0 ? this.library() : []);
    if (!absent) return slip;
    // A type or a class of `Complex_Main` is well known, and no slip for another.
    return use.space === 'fact'
      ? { explanation: absent.explanation + didYouMean(near), replacements: near }
      : absent;
  }
}

/** Isar declares these itself, whatever is imported. */
export function isOfProof({ name }: Use): boolean {
  return /^assms$|\.(?:IH|hyps|prems)$/.test(name);
}

/** ML files that we do not read give other logics the tools that `HOL` has. */
function isOfAnotherLogic({ space, name }: Use, opening: Opening | undefined): boolean {
  return opening?.evidence === 'unread' && space !== 'fact' && exportedNames(space).has(name);
}
