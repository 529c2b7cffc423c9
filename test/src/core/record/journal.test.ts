import { expect, it } from 'vitest';
import { readJournal, writeJournal } from '../../../../src/core/record/storage-files.ts';

const journal = {
  slots: [{ name: 'auto', over: '', file: Uint8Array.of(1, 2, 3) }],
  stores: { base: Uint8Array.of(4), changed: Uint8Array.of(5, 6) },
};
const file = writeJournal(journal);

function outcomeOf(bytes: Uint8Array) {
  try {
    return readJournal(bytes) ? 'read' : 'newer';
  } catch (error) {
    return (error as Error).name;
  }
}

it('reads back what a page had yet to write', () => {
  expect(readJournal(file)).toEqual(journal);
});

it('never reads a journal that is cut short, or has any byte changed', () => {
  const cut = Array.from(file, (_, at) => outcomeOf(file.slice(0, at)));
  const changed = Array.from(file, (byte, at) => outcomeOf(file.with(at, byte ^ 0x10)));
  expect(new Set(cut)).toEqual(new Set(['GameError']));
  expect(changed.filter((outcome) => outcome !== 'GameError' && outcome !== 'newer')).toEqual([]);
});
