import type { Game } from '../../../src/core/game/game.ts';
import { writeSnapshot } from '../../../src/core/record/files.ts';
import {
  readSlot,
  writeSlot,
  type SlotFile,
  type SlotHead,
  type SlotWrite,
} from '../../../src/core/record/storage-files.ts';
import { isSame } from '../../../src/core/values/is-same.ts';
import type { SaveSlot } from '../../../src/features/saves/definitions.ts';
import { SaveError } from '../../protocol/save-error.ts';
import type { Capture } from '../../protocol/storage.ts';
import { fileKeys, namesOf, type Backend, type Writes } from './backend.ts';
import { detailOf, encoded, newerError } from './failures.ts';

/** With each character escaped, it still fits a file's name. */
const MAX_NAME = 40;
const MAX_SLOTS = 1000;

/** The slot that takes what cannot be in the slot `name`. */
export const besideOf = (name: string, suffix: string): string => name.slice(0, MAX_NAME - suffix.length) + suffix;

type Opened =
  | ({ readonly state: 'ok' } & SlotFile)
  | { readonly state: 'damaged' | 'newer'; readonly head?: SlotHead; readonly error: SaveError };

const stampOf = (head: SlotHead | undefined): string => (head ? `${head.writer} ${head.time}` : '');

function localTimeOf(time: number, utc = false): string {
  const shifted = new Date(time - (utc ? 0 : new Date(time).getTimezoneOffset() * 60_000));
  return (shifted.toJSON() ?? '').slice(0, 16).replace('T', ' ');
}

function checkName(name: string): void {
  if (typeof name !== 'string' || name === '' || name.length > MAX_NAME)
    throw new SaveError('invalid', `a slot's name is a string of 1 to ${MAX_NAME} characters`);
}

/** The save slots in one storage, and the list of them as it was last read. */
export class SlotFiles {
  readonly #game: Game;
  readonly #backend: Backend;
  readonly #changed: () => void;
  readonly #known = new Map<string, { readonly state: SaveSlot['state']; readonly head?: SlotHead }>();

  constructor(game: Game, backend: Backend, changed: () => void) {
    this.#game = game;
    this.#backend = backend;
    this.#changed = changed;
  }

  list(): SaveSlot[] {
    const slots = [...this.#known].map(([name, { state, head }]) => {
      const { time = 0, tick = 0, scene = '', summary = {} } = head ?? {};
      return { name, state, time, localTime: head ? localTimeOf(time, this.#backend.utc) : '', tick, scene, summary };
    });
    return slots.sort((a, b) => b.time - a.time || (a.name < b.name ? -1 : 1));
  }

  /** It changes whenever the slot is written. */
  stamp(name: string): string {
    return stampOf(this.#known.get(name)?.head);
  }

  /** Reads one slot again, or all. */
  async refresh(name?: string): Promise<void> {
    const stored = name === undefined ? namesOf('slot', await this.#backend.keys()).slice(0, MAX_SLOTS) : [];
    for (const each of name === undefined ? new Set([...this.#known.keys(), ...stored]) : [name])
      this.#note(each, this.#open(await this.#backend.read(fileKeys.slot(each))));
  }

  async snapshot(name: string): Promise<Uint8Array> {
    checkName(name);
    const opened = this.#open(await this.#backend.read(fileKeys.slot(name)));
    this.#note(name, opened);
    if (opened?.state === 'ok') return opened.snapshot;
    throw opened?.error ?? new SaveError('missing', 'nothing is saved there');
  }

  encode(name: string, { checkpoint, summary }: Capture, over: string = this.stamp(name)): SlotWrite {
    checkName(name);
    const { version: gameVersion } = this.#game;
    const [{ writer }, time] = [this.#backend, this.#backend.now()];
    const head = {
      gameVersion,
      time,
      writer,
      tick: checkpoint.tick,
      scene: checkpoint.values.scene as string,
      summary,
    };
    const file = encoded(() => writeSlot({ head, snapshot: writeSnapshot({ gameVersion, contents: checkpoint }) }));
    return { name, over, file };
  }

  /**
   * A `guarded` write is one that no player has just asked for. If another tab has written the slot since `over`, it
   * goes to a slot beside that one and fails as a conflict. A `late` one gives way to a later save by its own writer.
   */
  async write({ name, over, file }: SlotWrite, kind: 'asked' | 'guarded' | 'late'): Promise<void> {
    if (!this.#known.has(name) && this.#known.size >= MAX_SLOTS)
      throw new SaveError('full', `there are ${MAX_SLOTS} slots`);
    const [key, opened] = [fileKeys.slot(name), this.#open(file)];
    if (opened?.state !== 'ok') throw opened?.error;
    let stored: Opened | undefined;
    let conflict = false;
    await this.#backend.update(key, (bytes): Writes => {
      const old = (stored = this.#open(bytes));
      if (old?.state === 'newer') throw old.error;
      if (old?.state === 'ok' && kind !== 'asked') {
        const own = old.head.writer === opened.head.writer;
        conflict = !own && stampOf(old.head) !== over;
        if (conflict || (own && kind === 'late' && old.head.time > opened.head.time)) return [];
      }
      stored = opened;
      return [
        ...(old?.state === 'damaged' ? [[fileKeys.damaged(key), bytes as Uint8Array] as const] : []),
        [key, file],
      ];
    });
    this.#note(name, stored);
    if (!conflict) return;
    const beside = besideOf(name, '-conflict');
    await this.write({ name: beside, over: '', file }, 'asked');
    throw new SaveError('conflict', `another tab has saved there meanwhile, so this game is in the slot "${beside}"`);
  }

  /** Copies a slot to the first name beside it that is free or has that copy, and gives the name. */
  async keep(name: string): Promise<string | undefined> {
    const file = await this.#backend.read(fileKeys.slot(name));
    const opened = this.#open(file);
    // Writing has its own care for a slot that is damaged or newer.
    if (!file || opened?.state !== 'ok') return undefined;
    for (let count = 1; count < MAX_SLOTS && this.#known.size < MAX_SLOTS; count++) {
      const beside = besideOf(name, count === 1 ? '-kept' : `-kept-${count}`);
      const key = fileKeys.slot(beside);
      let there: Opened | undefined;
      await this.#backend.update(key, (bytes): Writes => {
        there = this.#open(bytes) ?? opened;
        return bytes ? [] : [[key, file]];
      });
      this.#note(beside, there);
      if (there?.state === 'ok' && isSame(there.head, opened.head)) return beside;
    }
    throw new SaveError('full', `there are ${MAX_SLOTS} slots`);
  }

  async delete(name: string): Promise<void> {
    checkName(name);
    const key = fileKeys.slot(name);
    await this.#backend.update(key, () => [[key, null]]);
    this.#note(name, undefined);
  }

  #open(bytes: Uint8Array | undefined): Opened | undefined {
    if (!bytes) return undefined;
    try {
      const file = readSlot(bytes);
      if (file && file.head.gameVersion <= this.#game.version) return { state: 'ok', ...file };
      return { state: 'newer', head: file?.head, error: newerError() };
    } catch (error) {
      return { state: 'damaged', error: new SaveError('damaged', `it is damaged (${detailOf(error)})`) };
    }
  }

  #note(name: string, opened: Opened | undefined): void {
    const entry = opened && { state: opened.state, head: opened.head };
    if (isSame(entry, this.#known.get(name))) return;
    if (entry) this.#known.set(name, entry);
    else this.#known.delete(name);
    this.#changed();
  }
}
