/** Where a snippet fits: before the header, among theory commands, after a goal, or among the steps of a proof. */
export type SnippetLevel = 'start' | 'theory' | 'goal' | 'steps';

export interface Snippet {
  readonly label: string;
  /** In LSP's snippet syntax. */
  readonly body: string;
}

const snippet = (label: string, ...lines: string[]): Snippet => ({ label, body: lines.join('\n') });

const SNIPPETS: Record<Exclude<SnippetLevel, 'start'>, readonly Snippet[]> = {
  theory: [
    snippet('lemma … sorry', 'lemma ${1:name}: "$2"', '  ${0:sorry}'),
    snippet('lemma … assumes … shows', 'lemma ${1:name}:', '  assumes "$2"', '  shows "$3"', '  ${0:sorry}'),
    snippet('definition … where', 'definition ${1:name} :: "$2" where', '  "${1:name} $3 = $0"'),
    snippet(
      'abbreviation … where',
      'abbreviation ${1:name} :: "$2" where',
      '  "${1:name} $3 \\\\<equiv> $0"',
    ),
    snippet('fun … where', 'fun ${1:name} :: "$2" where', '  "${1:name} $3 = $4"', '| "${1:name} $5 = $0"'),
    snippet(
      'primrec … where',
      'primrec ${1:name} :: "$2" where',
      '  "${1:name} $3 = $4"',
      '| "${1:name} $5 = $0"',
    ),
    snippet(
      'function … termination',
      'function ${1:name} :: "$2" where',
      '  "${1:name} $3 = $4"',
      '  by pat_completeness auto',
      'termination',
      '  ${0:by lexicographic_order}',
    ),
    snippet(
      'inductive … where',
      'inductive ${1:name} :: "$2" where',
      '  ${3:base}: "$4"',
      '| ${5:step}: "$0"',
    ),
    snippet('datatype … = … | …', 'datatype ${1:name} = ${2:A} | ${0:B}'),
    snippet('record … =', 'record ${1:name} =', '  ${2:field} :: "$0"'),
    snippet(
      'locale … fixes … assumes',
      'locale ${1:name} =',
      '  fixes ${2:f} :: "$3"',
      '  assumes ${4:law}: "$5"',
      'begin',
      '',
      '$0',
      '',
      'end',
    ),
    snippet(
      'class … fixes … assumes',
      'class ${1:name} =',
      '  fixes ${2:f} :: "$3"',
      '  assumes ${4:law}: "$5"',
      'begin',
      '',
      '$0',
      '',
      'end',
    ),
    snippet(
      'instantiation … instance',
      'instantiation ${1:t} :: ${2:c}',
      'begin',
      '',
      '$0',
      '',
      'instance',
      '  sorry',
      '',
      'end',
    ),
    snippet(
      'interpretation … by unfold_locales',
      'interpretation ${1:prefix}: ${2:name} $3',
      '  by unfold_locales ${0:auto}',
    ),
  ],
  goal: [
    snippet('proof - … qed', 'proof -', '  $1', '  show ?thesis', '    ${0:sorry}', 'qed'),
    snippet(
      'proof (cases …)',
      'proof (cases "${1:P}")',
      '  case True',
      '  then show ?thesis ${2:sorry}',
      'next',
      '  case False',
      '  then show ?thesis ${0:sorry}',
      'qed',
    ),
    snippet(
      'proof (rule ccontr)',
      'proof (rule ccontr)',
      '  assume "\\\\<not> ${1:?thesis}"',
      '  then show False ${0:sorry}',
      'qed',
    ),
    snippet(
      'proof … both directions',
      'proof',
      '  assume "${1:A}"',
      '  then show "${2:B}" ${3:sorry}',
      'next',
      '  assume "${2:B}"',
      '  then show "${1:A}" ${0:sorry}',
      'qed',
    ),
    snippet(
      'proof - … also … finally',
      'proof -',
      '  have "$1 = $2" ${3:sorry}',
      '  also have "\\\\<dots> = $4" ${0:sorry}',
      '  finally show ?thesis .',
      'qed',
    ),
  ],
  steps: [
    snippet('obtain … where', 'obtain ${1:x} where "$2"', '  ${0:sorry}'),
    snippet('define … where', 'define ${1:x} where "${1:x} = $0"'),
    snippet(
      'consider … by cases',
      'consider (${1:a}) "$2" | (${3:b}) "$4"',
      '  ${5:sorry}',
      'then show ?thesis',
      'proof cases',
      '  case ${1:a}',
      '  then show ?thesis ${6:sorry}',
      'next',
      '  case ${3:b}',
      '  then show ?thesis ${0:sorry}',
      'qed',
    ),
    snippet(
      'have … also … finally',
      'have "$1 = $2" ${3:sorry}',
      'also have "\\\\<dots> = $4" ${0:sorry}',
      'finally show ?thesis .',
    ),
    snippet(
      'have … moreover … ultimately',
      'have "$1" ${2:sorry}',
      'moreover have "$3" ${4:sorry}',
      'ultimately show ?thesis ${0:sorry}',
    ),
  ],
};

/** A cheap test to make before the level is worked out. */
export function startsSnippet(typed: string): boolean {
  return (
    'theory'.startsWith(typed) ||
    Object.values(SNIPPETS).some((all) => all.some(({ label }) => label.startsWith(typed)))
  );
}

/** `theoryName` is spelt as in a header. */
export function snippetsFor(level: SnippetLevel, theoryName: string): readonly Snippet[] {
  if (level !== 'start') return SNIPPETS[level];
  const name = theoryName.replace(/[\\$}]/g, '\\$&');
  return [
    snippet(
      `theory ${theoryName}`,
      `theory ${name}`,
      '  imports ${1:Main}',
      'begin',
      '',
      '$0',
      '',
      'end',
      '',
    ),
  ];
}

/** A snippet's text with each placeholder at its default. */
export function plainText(body: string): string {
  return body.replace(
    /\\(.)|\$\{\d+:([^}]*)\}|\$\d+/g,
    (_, escaped?: string, initial?: string) => escaped ?? initial ?? '',
  );
}
