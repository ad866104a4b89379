import { readFileSync } from 'node:fs';
import { Refusal } from '../../isabelle/analysis/navigation/rename/sources';
import { LineIndex } from '../../isabelle/text/line-index';
import { applyReplacements } from '../../isabelle/text/ranges';
import { faithfulTextFile, encodeTextFile } from '../../workspace/files/text-file';
import { displayPath } from '../../workspace/files/uris';
import { renameTargetAt, type Renaming, renaming } from '../../workspace/queries/rename';
import { NoAnswer, printAnswer } from './answer';
import { diffOf } from './diff';
import { type Invocation, UsageError } from './options';
import { describePlace, placeOf, type Query, queryAt, shownPath } from './position';
import { deferSignals } from './replace-file';
import { replaceFiles } from './replace-files';
import { causeOf, ExitCode } from './terminal';

interface Change {
  readonly uri: string;
  /** With a byte-order mark, if the file has one. */
  readonly before: string;
  readonly after: string;
  readonly content: Uint8Array;
}

export async function rename(invocation: Invocation): Promise<void> {
  const { operands, options, terminal } = invocation;
  if (operands.length !== 2) throw new UsageError('rename needs a FILE:LINE:COLUMN and the new name');
  if (![undefined, 'change', 'keep'].includes(options.uncertain))
    throw new UsageError(`--uncertain takes change or keep, not "${options.uncertain}"`);
  const query = await queryAt(invocation, operands[0]);
  const { old, result } = await planned(query, operands[1]);
  const { name, files, moved } = result;
  const listed = files.flatMap(({ uri, text, edits }) => {
    const lines = new LineIndex(text);
    return edits.map((edit) => ({
      ...placeOf(uri, lines.rangeOf(edit)),
      text: edit.text,
      reason: edit.doubt,
    }));
  });
  const uncertain = listed.filter(({ reason }) => reason);
  const changes = changesOf(result, options.uncertain === 'change');
  const isHeldBack = uncertain.length + result.gaps.length > 0 && !options.uncertain;
  const written = options.write === true && !isHeldBack;
  if (written) {
    deferSignals();
    replaceFiles(
      changes.map(({ uri, content }) => ({ path: displayPath(uri), content })),
      moved && { from: displayPath(moved.from), to: displayPath(moved.to) },
    );
  }
  const diff = changes
    .map((change) => diffOf(change, change.uri === moved?.from ? moved.to : undefined))
    .join('');
  const error =
    options.write && isHeldBack
      ? 'nothing was changed: look at what is uncertain, then add --uncertain change or --uncertain keep'
      : undefined;
  const edits = listed.filter(({ reason }) => !reason || options.uncertain === 'change');
  await printAnswer(invocation, {
    json: {
      error,
      name: old,
      newName: name,
      written,
      edits,
      uncertain,
      moved: moved && { from: shownPath(moved.from), to: shownPath(moved.to) },
      diff,
    },
    text: options.write ? '' : diff,
    gaps: [
      ...query.gaps(),
      ...result.gaps,
      ...uncertain.map((place) => `${describePlace(place)}: uncertain, since it stands ${place.reason}.`),
    ],
  });
  if (error) terminal.raise(ExitCode.Findings);
  if (error) terminal.note(error);
  else if (written && !options.json)
    terminal.note(
      `renamed ${old} to ${name}: ${counted(edits.length, 'place')} in ${counted(changes.length, 'file')}`,
    );
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

async function planned(query: Query, typed: string): Promise<{ old: string; result: Renaming }> {
  const { snapshot, document, offset } = query;
  try {
    const target = await renameTargetAt(snapshot, document, offset);
    return { old: target.subject.name, result: await renaming(snapshot, target, typed, query) };
  } catch (error) {
    throw error instanceof Refusal ? new NoAnswer(`not renamed: ${error.message}`) : error;
  }
}

/** Reads each file again, strictly: one that cannot be written back byte for byte stops the rename. */
function changesOf({ files }: Renaming, withUncertain: boolean): Change[] {
  return files.flatMap(({ uri, text, edits }) => {
    const chosen = edits.filter(({ doubt }) => withUncertain || !doubt);
    if (chosen.length === 0) return [];
    try {
      const file = faithfulTextFile(readFileSync(displayPath(uri)));
      if (file.text !== text) throw new Error('it has just changed');
      const [mark, edited] = [file.byteOrderMark ? '\ufeff' : '', applyReplacements(text, chosen)];
      return {
        uri,
        before: mark + text,
        after: mark + edited,
        content: encodeTextFile({ ...file, text: edited }),
      };
    } catch (error) {
      throw new Error(`not renamed: ${shownPath(uri)}: ${causeOf(error)}`, { cause: error });
    }
  });
}
