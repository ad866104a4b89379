const DIGIT_NAMES = 'ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE'.split(' ');

/** The macro that Isabelle writes for the symbol of this name. A TeX name holds only letters. */
export function symbolMacro(name: string, isControl = false): string {
  const letters = name
    .replaceAll('_', 'UNDERSCORE')
    .replaceAll("'", 'PRIME')
    .replace(/\d/g, (digit) => DIGIT_NAMES[Number(digit)]);
  return `isa${isControl ? 'ctrl' : 'sym'}${letters}`;
}

/** For each symbol that LaTeX calls otherwise, its name and then LaTeX's: from `isabellesym.sty`, with their synonyms. */
const LATEX_NAMES = `
  and wedge land, or vee lor, not neg lnot, And bigwedge, Or bigvee, bottom bot, le leq leqslant, ge geq geqslant,
  noteq neq ne, Longrightarrow implies, Longleftarrow impliedby, Longleftrightarrow iff, longleftrightarrow iff,
  rightarrow to, leftarrow gets, leadsto rightsquigarrow, midarrow relbar, Midarrow Relbar, up uparrow, Up Uparrow,
  down downarrow, Down Downarrow, updown updownarrow, Updown Updownarrow, turnstile vdash, Turnstile models vDash,
  tturnstile Vdash, stileturn dashv, lless ll, ggreater gg, greatersim gtrsim, greaterapprox gtrapprox, inter cap,
  Inter bigcap, union cup, Union bigcup, squnion sqcup, Squnion bigsqcup, sqinter sqcap, Sqinter bigsqcap,
  Uplus biguplus, Oplus bigoplus, Otimes bigotimes, Odot bigodot, Sum sum, Prod prod, Coprod coprod, plusminus pm,
  minusplus mp, infinity infty, integral int, ointegral oint, emptyset varnothing, dots ldots, bar mid, parallel Vert,
  Parallel bigparallel, wrong wr, circle ocircle, box Box square, diamond Diamond,
  diamondop diamond, lbrakk llbracket, rbrakk rrbracket, lparr llparenthesis, rparr rrparenthesis,
  epsilon varepsilon, theta vartheta, rho varrho, phi varphi, Zcomp fatsemi, Zinj rightarrowtail, Zhide backslash`;

export const latexNames: ReadonlyMap<string, readonly string[]> = new Map(
  LATEX_NAMES.split(',').map((row) => {
    const [name, ...others] = row.trim().split(' ');
    return [name, others];
  }),
);
