import { hashOf, standsAt } from './chars';
import { detach } from './detach';

const RECENT_WORDS = 4096;
const LONGEST_WORD = 64;
const recent = new Array<string>(RECENT_WORDS).fill('');

/**
 * Equals `text.slice(start, end)`, but is the very same string as last time if the word was met lately. So a word that
 * recurs takes no room, and no map has to hash it again.
 */
export function wordAt(text: string, start: number, end: number): string {
  if (end - start < 2 || end - start > LONGEST_WORD) return text.slice(start, end);
  const slot = hashOf(text, start, end) & (RECENT_WORDS - 1);
  const word = recent[slot];
  if (word.length === end - start && standsAt(text, start, word)) return word;
  return (recent[slot] = detach(text.slice(start, end)));
}
