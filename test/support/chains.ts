// Theories on Main in which one kind of declaration is repeated, each building on the one before.
const repeated = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n + 1)).join('\n');

const sum = Array.from({ length: 20 }, (_, n) => `x${n}`).join(' + ');

const definedInfix = (n: number) =>
  `definition c${n} :: "nat => nat => nat" (infixl "+${n}+" 65) where "a +${n}+ b = a" lemma "a +${n}+ b = a" sorry`;

export const CHAINS: Record<string, { count: number; text: (count: number) => string }> = {
  locales: {
    count: 4000,
    text: (count) => `locale l0 = fixes k :: nat begin definition "c = Suc k" end
${repeated(count, (n) => `locale l${n} = l${n - 1} + assumes "k < ${n}" lemma (in l${n}) "c = Suc k" sorry`)}`,
  },
  'locales with two imports and arguments': {
    count: 4000,
    text: (count) => `locale side = fixes j :: nat
locale l0 = fixes k j :: nat begin definition c ("\\<star>") where "c = Suc k" end
${repeated(count, (n) => `locale l${n} = l${n - 1} k j + side j for k j lemma (in l${n}) "\\<star> = Suc j" sorry`)}`,
  },
  sublocales: {
    count: 4000,
    text: (count) => `locale l0 = fixes k :: nat begin definition "c = Suc k" end
${repeated(count, (n) => `locale l${n} = fixes k :: nat sublocale l${n} < l${n - 1} k sorry lemma (in l${n}) "c = Suc k" sorry`)}`,
  },
  classes: {
    count: 4000,
    text: (count) => `class c0 = fixes e :: 'a
${repeated(count, (n) => `class c${n} = c${n - 1} + assumes "e = e" lemma "(e :: 'a::c${n}) = e" sorry`)}`,
  },
  interpretations: {
    count: 6000,
    text: (count) => `locale l = fixes k :: nat begin definition "c = Suc k" end
${repeated(count, (n) => `interpretation i${n}: l ${n} . lemma "i${n}.c = Suc ${n}" sorry`)}`,
  },
  'infixes, each with a lemma': {
    count: 6000,
    text: (count) =>
      repeated(
        count,
        (n) =>
          `consts c${n} :: "nat => nat => nat" (infixl "+${n}+" 65) lemma "a +${n}+ b = b +${n}+ a" sorry`,
      ),
  },
  'infixes of one locale, each with a lemma': {
    count: 4000,
    text: (count) => `locale l = fixes k :: nat begin\n${repeated(count, definedInfix)}\nend`,
  },
  'infixes in a block with notation of its own': {
    count: 4000,
    text: (count) => `context fixes k :: nat ("K") begin\n${repeated(count, definedInfix)}\nend`,
  },
  translations: {
    count: 2000,
    text: (count) =>
      repeated(
        count,
        (n) => `consts c${n} :: "nat => nat" syntax "_s${n}" :: "nat => nat" ("S${n}[_]")
translations "S${n}[x]" == "CONST c${n} x" lemma "S${n}[a] = a" sorry`,
      ),
  },
  'ambiguous sums': {
    count: 1000,
    text: (count) => `consts both :: "bool \\<Rightarrow> bool \\<Rightarrow> bool" (infixl "+" 65)
${repeated(count, (n) => `lemma "Suc ${n} = ${sum}" sorry`)}`,
  },
};
