// Builds one font with every glyph of the built-in symbol table, on DejaVu Sans Mono's grid.
import { createFont, woff2 } from 'fonteditor-core';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inflateSync } from 'node:zlib';
import { root } from './lib/project.mjs';

// The sources' licences reserve their names (Bitstream, Vera, Arev), so the result has one of its own.
const FAMILY = 'Thy Symbols';
const SYMBOLS = join(root, 'symbols/isabelle.symbols');

const EM = 2048;
const CELL = 1233;
const ASCENT = 1901;
const DESCENT = -483;
const BEARING = 30;
/** Wider glyphs keep their width: narrowed to one cell they would be hard to read. */
const MAX_SQUEEZE = 1.3;
/** DejaVu's arrows are too flat to tell → from ⇒ at usual sizes. */
const ARROW_STRETCH = 1.25;

const matching = (pattern) => (character) => pattern.test(character);
const isLongArrow = matching(/[⟵-⟿⤎⤏]/u);
const isScriptOrFraktur = matching(/[𝒜-𝓏𝔄-𝔷ℬℰℱℋℐℒℳℛℭℌℑℜℨ]/u);
const isShortArrow = matching(/[←→↔⇐⇒⇔⇚⇛↦↣↠]/u);
const isSmallLetter = matching(/[𝖺-𝗓]/u);
const isBigOperator = matching(/[⋀⋁⋂⋃⨀-⨆]/u);

/** In order of preference. `skips` keeps each alphabet or family of operators in one style. */
const SOURCES = [
  // In their proper sans-serif shapes, `\<a>` to `\<z>` would pass for ASCII letters.
  {
    package: 'dejavu-fonts-ttf',
    file: 'ttf/DejaVuSerif.ttf',
    skips: (character) => !isSmallLetter(character),
    shapeOf: (character) => character.normalize('NFKC'),
  },
  {
    package: 'dejavu-fonts-ttf',
    file: 'ttf/DejaVuSansMono.ttf',
    skips: (character) => isLongArrow(character) || isBigOperator(character),
    onGrid: true,
  },
  {
    package: 'dejavu-fonts-ttf',
    file: 'ttf/DejaVuSans.ttf',
    skips: (character) => isScriptOrFraktur(character) || isBigOperator(character),
  },
  // Noto's capitals are a little lower than DejaVu's.
  { package: '@fontsource/noto-sans-math', file: 'files/noto-sans-math-latin-400-normal.woff', scale: 1.04 },
  {
    package: '@fontsource/noto-emoji',
    file: 'files/noto-emoji-emoji-400-normal.woff',
    scale: 0.85,
    // No source has the glyphs of `\<^file>` and `\<^dir>`; these emoji show the same things.
    shapeOf: (character) => ({ '🗏': '📄', '🗀': '📁' })[character],
  },
];

const packageFile = (source, file) => join(root, 'node_modules', source.package, file);

function readGlyphs(source, codes) {
  const { glyf, head } = createFont(readFileSync(packageFile(source, source.file)), {
    type: source.file.split('.').pop(),
    subset: codes,
    compound2simple: true,
    inflate: (bytes) => inflateSync(Uint8Array.from(bytes)),
  }).get();
  const scale = (EM / head.unitsPerEm) * (source.scale ?? 1);
  const scaled = ({ contours }) => mapPoints(contours, ({ x, y }) => [x * scale, y * scale]);
  return new Map(glyf.flatMap((glyph) => (glyph.unicode ?? []).map((code) => [code, scaled(glyph)])));
}

function mapPoints(contours, move) {
  return contours.map((contour) =>
    contour.map((point) => {
      const [x, y] = move(point).map(Math.round);
      return { x, y, onCurve: point.onCurve };
    }),
  );
}

function bounds(contours) {
  const [xs, ys] = ['x', 'y'].map((axis) => contours.flat().map((point) => point[axis]));
  return { xMin: Math.min(...xs), xMax: Math.max(...xs), yMin: Math.min(...ys), yMax: Math.max(...ys) };
}

function stretchArrow(character, contours) {
  if (!isShortArrow(character) && !isLongArrow(character)) return contours;
  const { yMin, yMax } = bounds(contours);
  const axis = (yMin + yMax) / 2;
  return mapPoints(contours, ({ x, y }) => [x, axis + (y - axis) * ARROW_STRETCH]);
}

function advanceOf(character, inkWidth) {
  if (isLongArrow(character)) return 2 * CELL;
  return inkWidth <= MAX_SQUEEZE * CELL ? CELL : inkWidth + 2 * BEARING;
}

/** Centres an outline in its advance, and shrinks or shifts what would leave the advance or the line. */
function place(character, contours, onGrid) {
  const { xMin, xMax, yMin, yMax } = bounds(contours);
  const advanceWidth = advanceOf(character, xMax - xMin);
  const keepsX = onGrid && xMin >= 0 && xMax <= CELL;
  const room = onGrid ? CELL : advanceWidth - 2 * BEARING;
  const xScale = Math.min(1, room / (xMax - xMin));
  const yScale = Math.min(1, (ASCENT - DESCENT) / (yMax - yMin));
  const shift = Math.max(0, DESCENT - yMin * yScale) + Math.min(0, ASCENT - yMax * yScale);
  const placed = mapPoints(contours, ({ x, y }) => [
    keepsX ? x : advanceWidth / 2 + (x - (xMin + xMax) / 2) * xScale,
    y * yScale + shift,
  ]);
  const box = bounds(placed);
  return {
    unicode: [character.codePointAt(0)],
    contours: placed,
    advanceWidth,
    leftSideBearing: box.xMin,
    ...box,
  };
}

function collectGlyphs() {
  const codes = [...readFileSync(SYMBOLS, 'utf8').matchAll(/^\\.*\bcode: (\w+)/gm)].map(([, code]) =>
    Number(code),
  );
  const missing = new Set(codes.map((code) => String.fromCodePoint(code)));
  const glyphs = [];
  for (const source of SOURCES) {
    const shapeOf = (character) => (source.shapeOf?.(character) ?? character).codePointAt(0);
    const wanted = [...missing].filter((character) => !source.skips?.(character));
    const outlines = readGlyphs(source, wanted.map(shapeOf));
    for (const character of wanted.filter((character) => outlines.has(shapeOf(character)))) {
      const outline = stretchArrow(character, outlines.get(shapeOf(character)));
      glyphs.push(place(character, outline, source.onGrid));
      missing.delete(character);
    }
  }
  if (missing.size > 0) throw new Error(`No source font has ${[...missing].join(' ')}`);
  return glyphs.sort((a, b) => a.unicode[0] - b.unicode[0]);
}

async function encode(glyphs) {
  const font = createFont();
  const tables = font.get();
  tables.glyf = [
    {
      name: '.notdef',
      contours: [],
      advanceWidth: CELL,
      leftSideBearing: 0,
      xMin: 0,
      xMax: 0,
      yMin: 0,
      yMax: 0,
    },
    ...glyphs,
  ];
  tables.name = {
    fontFamily: FAMILY,
    fontSubFamily: 'Regular',
    fullName: FAMILY,
    uniqueSubFamily: FAMILY,
    postScriptName: FAMILY.replace(' ', ''),
    version: 'Version 1.0',
    copyright: 'Derived from the DejaVu fonts, Noto Sans Math and Noto Emoji. See NOTICES.txt.',
  };
  Object.assign(tables.head, { unitsPerEm: EM });
  Object.assign(tables.hhea, { ascent: ASCENT, descent: DESCENT, lineGap: 0 });
  Object.assign(tables['OS/2'], {
    sTypoAscender: ASCENT,
    sTypoDescender: DESCENT,
    sTypoLineGap: 0,
    usWinAscent: ASCENT,
    usWinDescent: -DESCENT,
  });
  await woff2.init();
  return font.write({ type: 'woff2', toBuffer: true });
}

function notices() {
  const licences = new Map(SOURCES.map((source) => [source.package, packageFile(source, 'LICENSE')]));
  return [
    `${FAMILY} is made of glyphs from the fonts below, some of them scaled. It is distributed under\n` +
      'the SIL Open Font License 1.1, and its DejaVu glyphs also remain under their own licence.\n',
    ...[...licences].map(([name, path]) => `==== ${name} ====\n\n${readFileSync(path, 'utf8')}`),
  ].join('\n');
}

/** Writes isabelle-thy.woff2 and NOTICES.txt into the folder `outDir`, unless they are up to date. */
export async function buildFont(outDir) {
  const [fontPath, noticesPath] = ['isabelle-thy.woff2', 'NOTICES.txt'].map((name) => join(outDir, name));
  const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const inputs = [
    SYMBOLS,
    fileURLToPath(import.meta.url),
    ...SOURCES.map((source) => packageFile(source, source.file)),
  ];
  if (Math.min(modified(fontPath), modified(noticesPath)) > Math.max(...inputs.map(modified))) return;
  mkdirSync(outDir, { recursive: true });
  writeFileSync(fontPath, await encode(collectGlyphs()));
  writeFileSync(noticesPath, notices());
}
