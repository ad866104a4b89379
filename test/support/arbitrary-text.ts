import fc from 'fast-check';

const PIECES = [
  ...`(* *) (*) {* *} " \` \\ \\" \\\\ \\065 \\999 \\< \\<^ > \\<open> \\<close> ‹ › \\<comment> ― \\<^cancel> \\<^term> \\<^sub> ⇩ \\<^bsub> \\<^esub>`.split(
    ' ',
  ),
  ...`\\<alpha> α \\<and> ∧ \\<equiv> ≡ 𝒜 é @{ } { ? ' . .. - 1 2.5 x a_b :: : = => ( ) [ ] lemma by text ML`.split(
    ' ',
  ),
  ...[
    'theory A imports B ',
    'keywords "a-b" "∧x" :: thy_decl ',
    'a-b',
    'begin',
    'end',
    ' ',
    '\n',
    '\r\n',
    '\ufeff',
    '\ud835',
    '\udc9c',
  ],
];

/** Short texts made of the pieces on which scanners go wrong. */
export const trickyText = (maxLength = 25) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' }).map((pieces) => pieces.join(''));
