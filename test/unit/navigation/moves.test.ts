import { test } from 'vitest';
import { movesAsMarked } from '../../support/rename';

const theory = (name: string, imports: string, body = '') =>
  `theory ${name} imports ${imports} begin ${body} end`;

test('with no session, the paths to a moved theory and from it follow', () =>
  movesAsMarked(
    {
      'A.thy': theory('A', 'Main'),
      'B.thy': theory(
        'B',
        '«A→"../A"» Main "HOL-Library.Multiset"',
        'ML_file ‹«b.ML→../b.ML»› ML_file "~~/c.ML"',
      ),
      'b.ML': '',
      'C.thy': theory('C', '«B→"my lib/B"»'),
      'my lib/D.thy': theory('D', '"«../B→B»" "../A"'),
    },
    { 'B.thy': 'my lib/B.thy' },
  ));

test('theories that move together keep their imports of each other', () =>
  movesAsMarked(
    { 'A.thy': theory('A', 'Main'), 'B.thy': theory('B', 'A'), 'C.thy': theory('C', '«B→"lib/B"»') },
    { 'A.thy': 'lib/A.thy', 'B.thy': 'lib/B.thy' },
  ));

test('within a session, the new folders are listed and plain names stay', () =>
  movesAsMarked(
    {
      ROOT: 'session S = HOL +\r\n  «→directories lib "my lib"\r\n  »theories A "«./B→my lib/B»" C\r\n',
      'A.thy': theory('A', 'Main'),
      'B.thy': theory('B', 'A'),
      'C.thy': theory('C', 'S.A B'),
    },
    { 'A.thy': 'lib/A.thy', 'B.thy': 'my lib/B.thy' },
  ));

test('a theory that joins another session is named by that one, which builds it', () =>
  movesAsMarked(
    {
      'S/ROOT': 'session S = HOL + «→sessions T »theories «A→T.A» B',
      'S/A.thy': theory('A', 'Main'),
      'S/B.thy': theory('B', '«A→T.A»'),
      'T/ROOT': 'session T = HOL + theories C«→ theories A»',
      'T/C.thy': theory('C', 'Main'),
      'U/ROOT': 'session U = T + sessions S theories D',
      'U/D.thy': theory('D', '"«S.A→T.A»"'),
    },
    { 'S/A.thy': 'T/A.thy' },
  ));

test('a renamed folder changes the paths through it', () =>
  movesAsMarked(
    {
      ROOT: 'session S = HOL + directories «a→b» theories "«a/A→b/A»" B',
      'a/A.thy': theory('A', 'Main', 'ML_file "x.ML"'),
      'B.thy': theory('B', '"«a/A→b/A»"', 'ML_file "«a/x.ML→b/x.ML»"'),
      'a/x.ML': '',
    },
    { a: 'b' },
  ));

test('a session moves with its folder', () =>
  movesAsMarked(
    {
      ROOTS: '# S\n«S→old/S»\nT\n',
      'S/ROOT': 'session S = HOL + theories A',
      'S/A.thy': theory('A', 'Main'),
      'T/ROOT': 'session T = S + theories B session V in "«../S/v→../old/S/v»" = S + theories C',
      'T/B.thy': theory('B', 'S.A'),
      'S/v/C.thy': theory('C', 'S.A'),
    },
    { S: 'old/S' },
  ));

test('a theory that gets another folder and name at once is renamed too', () =>
  movesAsMarked(
    {
      'A.thy': theory('«A→N»', 'Main', 'lemma a: "P" sorry'),
      'B.thy': theory('B', '«A→"lib/N"»', 'thm «A→N».a'),
    },
    { 'A.thy': 'lib/N.thy' },
  ));
