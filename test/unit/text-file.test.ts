import fc from 'fast-check';
import { expect, test } from 'vitest';
import { faithfulTextFile, encodeTextFile } from '../../server/src/workspace/files/text-file';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  [bytes('a\r\nb\rc', [0xe9], '\n'), 'not valid UTF-8: line 3 holds bytes'],
  [bytes('\ufeff𝒜\ufffd\n\ufffd\n', [0x80]), 'not valid UTF-8: line 3 holds bytes'],
  [bytes('cut ', [0xe2, 0x88]), 'not valid UTF-8: line 1 holds bytes'],
  [bytes('\n', [0xed, 0xa0, 0x80]), 'not valid UTF-8: line 2 holds bytes'],
  [utf16('\ufeff\ufffd\n\ud800x'), 'not valid UTF-16LE: line 2 holds bytes'],
  [bytes(utf16('\ufeffa\n\n').swap16(), [0x41]), 'not valid UTF-16BE: line 3 holds bytes'],
  [utf16('theory'), 'in UTF-16 without a byte-order mark'],
  [utf16('theory').swap16(), 'in UTF-16 without a byte-order mark'],
  [bytes([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]), 'in UTF-32'],
  [bytes('a\n\0'), 'not text: line 2 holds a NUL byte'],
])('bytes that are not text are explained: %#', (content, message) => {
  expect(() => faithfulTextFile(content)).toThrow(message);
});

test('exactly the valid files are read, and each is written back as it was', () => {
  const pieces = fc.constantFrom(
    [0x61],
    [0x0a],
    [0xef, 0xbf, 0xbd],
    [0xef],
    [0xbf],
    [0xff],
    [0xfd],
    [0xd8],
    [0xdc],
  );
  const marks = fc.constantFrom(
    ['utf-8', []],
    ['utf-8', [0xef, 0xbb, 0xbf]],
    ['utf-16le', [0xff, 0xfe]],
    ['utf-16be', [0xfe, 0xff]],
  );
  const orInvalid = (read) => {
    try {
      return read();
    } catch {
      return 'invalid';
    }
  };
  fc.assert(
    fc.property(marks, fc.array(pieces, { maxLength: 5 }), ([encoding, mark], parts) => {
      const content = bytes(mark, ...parts);
      const expected = orInvalid(() => (new TextDecoder(encoding, { fatal: true }).decode(content), content));
      expect(orInvalid(() => Buffer.from(encodeTextFile(faithfulTextFile(content))))).toEqual(expected);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
