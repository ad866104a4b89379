// The commands of LaTeX's text mode that stand for characters.

const pairs = (table: string): [string, string][] =>
  table
    .trim()
    .split(/\s+/)
    .map((pair) => [pair.slice(0, pair.indexOf('=', 1)), pair.slice(pair.indexOf('=', 1) + 1)]);

export const CHARACTERS: ReadonlyMap<string, string> = new Map([
  ...pairs(`
    #=# $=$ %=% &=& _=_ {={ }=} S=§ P=¶ dag=† ddag=‡ copyright=© pounds=£ euro=€ ss=ß ae=æ AE=Æ oe=œ OE=Œ
    o=ø O=Ø aa=å AA=Å l=ł L=Ł i=ı j=ȷ dots=… ldots=… slash=/ lq=‘ rq=’ lbrack=[ rbrack=] glqq=„ grqq=“ flqq=« frqq=»
    checkmark=✓ qed=∎ guillemotleft=« guillemotright=» textellipsis=… textbackslash=\\ textasciitilde=~
    textasciicircum=^ textunderscore=_ textbar=| textless=< textgreater=> textbraceleft={ textbraceright=}
    textendash=– textemdash=— textbullet=• textdegree=° textsection=§ textparagraph=¶ textdagger=† textdollar=$
    textquoteleft=‘ textquoteright=’ textquotedblleft=“ textquotedblright=” textquotedbl=" textquotesingle='
    textregistered=® texttrademark=™ textcopyright=© textperiodcentered=· textmu=µ texttimes=× texteuro=€
    textrightarrow=→ textleftarrow=← textvisiblespace=␣ textasteriskcentered=∗ hyp=- TeX=TeX LaTeX=LaTeX
    LaTeXe=LaTeX2ε BibTeX=BibTeX isacharbang=! isachardoublequote=" isachardoublequoteopen="
    isachardoublequoteclose=" isacharhash=# isachardollar=$ isacharpercent=% isacharampersand=& isacharprime='
    isacharparenleft=( isacharparenright=) isacharasterisk=* isacharplus=+ isacharcomma=, isacharminus=-
    isachardot=. isacharslash=/ isacharcolon=: isacharsemicolon=; isacharless=< isacharequal== isachargreater=>
    isacharquery=? isacharat=@ isacharbrackleft=[ isacharbackslash=\\ isacharbrackright=] isacharcircum=^
    isacharunderscore=_ isacharbackquote=\` isacharbraceleft={ isacharbar=| isacharbraceright=} isachartilde=~
    isacartoucheopen=‹ isacartoucheclose=›`),
  ...[' ', '\n', '\t', 'space', 'newblock', 'hfill', 'hfil', 'dotfill'].map((name) => [name, ' '] as const),
  [',', '\u202F'],
  ['thinspace', '\u202F'],
  [':', '\u205F'],
  [';', '\u2005'],
  ['>', '\u2003'],
  ['enspace', '\u2002'],
  ['enskip', '\u2002'],
  ['quad', '\u2003'],
  ['qquad', '\u2003\u2003'],
  ['nobreakspace', '\u00A0'],
  ['-', '\u00AD'],
  ['and', '\u2003'],
]);

/** The combining character of each accent. */
export const ACCENTS: ReadonlyMap<string, string> = new Map(
  pairs(`\`=\u0300 '=\u0301 ^=\u0302 ~=\u0303 ==\u0304 u=\u0306 .=\u0307 "=\u0308 r=\u030A H=\u030B v=\u030C
    d=\u0323 c=\u0327 k=\u0328 b=\u0331 t=\u0361`),
);

const LIGATURES: Record<string, string> = { '---': '—', '--': '–', '``': '“', "''": '”', '`': '‘', "'": '’' };

export function withLigatures(text: string): string {
  return text.replace(/---?|``?|''?/g, (ligature) => LIGATURES[ligature]);
}
