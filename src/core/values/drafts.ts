import { Immer, current, enablePatches, type Objectish, type Patch } from 'immer';
import { unescaped, unescapedKey, unwrapped, withAnyKey } from './prototype-safe-draft.ts';
import { plain } from './plain.ts';
import { RunEdits, type OpenDraft } from './run-edits.ts';

enablePatches();

// An instance of our own, so that a game which configures immer for itself changes nothing here.
const immer = new Immer({ autoFreeze: true });

function open<T extends object>(base: T): T {
  return withAnyKey(immer.createDraft(base as Objectish) as T);
}

function finish({ draft, owner }: OpenDraft): Patch[] {
  let changes: Patch[] = [];
  immer.finishDraft(unwrapped(draft), (patches) => (changes = patches));
  return changes.map(({ op, path, value }) => ({
    op,
    path: path.map(unescapedKey),
    value: unescaped(plain(value as unknown, owner, path)),
  }));
}

/** Ends drafts, and gives what changed in each. */
function close(opened: readonly OpenDraft[]): Patch[][] {
  // Finishing a draft revokes it. If a piece of it was put into a later one, that one is replaced whole instead.
  const values = opened.map(({ draft }, index) => (index > 0 ? current(unwrapped(draft)) : undefined));
  return opened.map((each, index) => {
    try {
      return finish(each);
    } catch (error) {
      if (index === 0 || !(error instanceof TypeError)) throw error;
      return [{ op: 'replace', path: [], value: unescaped(plain(values[index], each.owner)) }];
    }
  });
}

/** Only stores and `data` fields need immer, so this comes with the first of those that a game defines. */
export const drafts = { open, close, createEdits: (): RunEdits => new RunEdits({ open, close }) };

export type Drafts = typeof drafts;
