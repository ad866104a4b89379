// Types into proofs, statements and definitions all over a theory, with a request after each key.
import { setTimeout as sleep } from 'node:timers/promises';
import { spread, timed } from './measure';
import type { OpenDocument, Server } from './server';

const KEY_INTERVAL_MS = 15;

export const REQUESTS = ['display', 'hover', 'completion'] as const;

/** What is typed, and the text that it follows. */
const PHRASES = [
  { after: /^ +(?=by )/gm, keys: 'using assms(1) ' },
  { after: /^ +shows "/gm, keys: 'arr f \\<and> ' },
  { after: /^ *(?:definition|abbreviation|fun) [^"]*"/gm, keys: 'map (f x) ' },
  { after: /^ *\n(?= *lemma )/gm, keys: 'lemma new_one: "x = x" by simp', back: 1 },
];

export class Typist {
  readonly times = { display: [] as number[], hover: [] as number[], completion: [] as number[] };
  private count = 0;

  private constructor(readonly document: OpenDocument) {}

  static async open(server: Server, path: string): Promise<Typist> {
    const document = await server.open(path);
    await document.ask('definition', document.facts[0]);
    return new Typist(document);
  }

  /** One function for each key, which presses it and times a request. Each phrase is typed at so many places. */
  *keys(places: number): Generator<() => Promise<void>> {
    const text = this.document.model.getText();
    const offsets = PHRASES.map(({ after, back = 0 }) =>
      spread([...text.matchAll(after)], places).map((match) => match.index + match[0].length - back),
    );
    if (offsets.some((each) => each.length === 0)) throw new Error('The theory has no place for a phrase.');
    for (let place = 0; place < places; place++) {
      for (const [phrase, { keys }] of PHRASES.entries()) {
        const offset = offsets[phrase][place % offsets[phrase].length];
        for (let typed = 0; typed < keys.length; typed++) yield () => this.press(offset, keys, typed);
        // Positions are those of the opened text, so the phrase is deleted again.
        yield () => this.editAndAsk(offset, 0, keys.length, '', 0);
      }
    }
  }

  /** As in an editor, a quote brings its partner, which is then typed over. */
  private async press(offset: number, keys: string, typed: number): Promise<void> {
    const key = keys[typed];
    if (key !== '"') await this.editAndAsk(offset, typed, typed, key, typed + 1);
    else if (keys.indexOf('"') === typed) await this.editAndAsk(offset, typed, typed, '""', typed + 1);
  }

  private async editAndAsk(offset: number, from: number, to: number, text: string, caret: number) {
    const { document } = this;
    const kind = REQUESTS[this.count++ % REQUESTS.length];
    await timed(this.times[kind], () => {
      document.edit(offset, from, to, text);
      return kind === 'display' ? document.display(offset) : document.ask(kind, offset, caret);
    });
    await sleep(KEY_INTERVAL_MS);
  }
}
