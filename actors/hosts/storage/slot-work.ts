import type { Game } from '../../../src/core/game/game.ts';
import type { SlotWrite } from '../../../src/core/record/storage-files.ts';
import { shown } from '../../../src/errors/checks.ts';
import type { SaveFailure, SaveOutcome, SaveSlot } from '../../../src/features/saves/definitions.ts';
import { SaveError } from '../../protocol/save-error.ts';
import { savesOptionsOf, type Capture, type SlotRequest } from '../../protocol/storage.ts';
import type { Backend } from './backend.ts';
import { failureOf } from './failures.ts';
import { SlotFiles, besideOf } from './slot-files.ts';
import type { WorkQueue } from './work-queue.ts';

export interface SlotWorkOptions {
  readonly game: Game;
  readonly backend: Backend;
  readonly queue: WorkQueue;
  listChanged(slots: readonly SaveSlot[]): void;
  ended(outcome: SaveOutcome, key?: string, snapshot?: Uint8Array): void;
  /** A write has begun or ended. */
  changed(how: 'unwritten' | 'written'): void;
}

/** One that comes from outside the game has no key. */
type Request = Omit<SlotRequest, 'key'> & { readonly key?: string };

const NOT_DONE = { save: 'saved', autosave: 'saved', load: 'loaded', delete: 'deleted' };
const REMEMBERED = 256;
/** The stamp of no slot. A journal's write with it goes beside the slot, as one in conflict does. */
const OVER_NOTHING = 'none';

function outcomeOf(action: keyof typeof NOT_DONE, slot: string, result: object): SaveOutcome {
  const attempt = `Slot ${shown(slot)} was not ${NOT_DONE[action]}`;
  return { action, slot, error: 'error' in result ? failureOf(attempt, result.error) : null };
}

/** Does what is asked of the slots, in turn, and holds the moment that an autosave would write. */
export class SlotWork {
  readonly files: SlotFiles;
  readonly #options: SlotWorkOptions;
  readonly #autosaveSlot: string;
  /** How the latest requests ended, for a conductor that finds one still open. */
  readonly #outcomes = new Map<string, SaveOutcome>();
  /** The writes that are under way, and the last autosave if it failed for a reason that may pass. */
  readonly #unwritten = new Set<SlotWrite>();
  #failedAutosave: SlotWrite | undefined;
  /** The slots that an autosave may write, and those of them that failed to load and have yet to be copied. */
  readonly #atRisk: readonly string[];
  readonly #toKeep = new Set<string>();
  #held: Capture | undefined;
  /** The autosave as it was when this world was first played. */
  #over: string | undefined;

  constructor(options: SlotWorkOptions) {
    const { game, backend, listChanged } = options;
    this.#options = options;
    this.#autosaveSlot = savesOptionsOf(game)?.autosave?.slot ?? 'auto';
    this.#atRisk = savesOptionsOf(game)?.autosave
      ? [this.#autosaveSlot, besideOf(this.#autosaveSlot, '-conflict')]
      : [];
    this.files = new SlotFiles(game, backend, () => listChanged(this.files.list()));
  }

  unwritten(): SlotWrite[] {
    return [...this.#unwritten].map((write) =>
      this.#toKeep.has(write.name) ? { ...write, over: OVER_NOTHING } : write,
    );
  }

  perform(
    { action, slot, key }: Request,
    capture?: Capture,
  ): Promise<{ error: SaveFailure | null; snapshot?: Uint8Array }> {
    // The moment that is held is older than this request, and must not undo it.
    if (slot === this.#autosaveSlot && action !== 'load') this.#dropAutosave();
    const write = capture && this.#encode(slot, capture);
    const job = async (): Promise<Uint8Array | void> => {
      if (write && 'error' in write) throw write.error;
      if (write) return this.#write(write, 'asked');
      return action === 'load' ? this.files.snapshot(slot) : this.files.delete(slot);
    };
    return new Promise((resolve) => {
      void this.#options.queue.add(job, (result) => {
        const outcome = outcomeOf(action, slot, result);
        const snapshot = ('value' in result && result.value) || undefined;
        this.#end(write);
        if (!outcome.error) this.#toKeep.delete(slot);
        else if (action === 'load' && outcome.error.reason !== 'missing') this.#markToKeep(slot);
        if (key !== undefined) this.#remember(key, outcome);
        if (key !== undefined || !snapshot) this.#options.ended(outcome, key, snapshot);
        resolve({ error: outcome.error, snapshot });
      });
    });
  }

  /** Copies a slot that failed to load. If that fails too, it is tried again before the slot is written. */
  async keep(slot: string): Promise<string | undefined> {
    let copy: string | undefined;
    if (this.#markToKeep(slot)) await this.#options.queue.add(async () => void (copy = await this.#keep(slot)));
    return copy;
  }

  recall({ action, slot, key }: SlotRequest, replaying: boolean): void {
    const error = replaying
      ? new SaveError('blocked', 'a replay does not use storage')
      : new SaveError('interrupted', 'the game was set to another time before the answer came');
    const answer = (): void =>
      this.#options.ended((!replaying && this.#outcomes.get(key)) || outcomeOf(action, slot, { error }), key);
    void this.#options.queue.add(() => Promise.resolve(), answer);
  }

  /** Another world has taken the place of the one that was played. */
  begin(): void {
    this.#held = this.#over = undefined;
  }

  hold(capture: Capture | null): void {
    this.#held = capture ?? undefined;
    if (capture) this.#over ??= this.files.stamp(this.#autosaveSlot);
  }

  /** Writes the moment that is held, once. */
  autosave(): void {
    const [slot, held, over = ''] = [this.#autosaveSlot, this.#held, this.#over];
    if (!held) return;
    this.#dropAutosave();
    const write = this.#encode(slot, held, over);
    if ('error' in write) return this.#options.ended(outcomeOf('autosave', slot, write));
    void this.#options.queue.add(
      () => this.#write(write, 'guarded'),
      (result) => {
        const outcome = outcomeOf('autosave', slot, result);
        const mayPass = outcome.error && !['conflict', 'newer'].includes(outcome.error.reason);
        this.#end(this.#failedAutosave);
        this.#failedAutosave = mayPass ? write : undefined;
        if (!mayPass) this.#end(write);
        this.#options.ended(outcome);
      },
    );
  }

  #markToKeep(slot: string): boolean {
    return this.#atRisk.includes(slot) && Boolean(this.#toKeep.add(slot));
  }

  async #keep(slot: string): Promise<string | undefined> {
    const copy = await this.files.keep(slot);
    this.#toKeep.delete(slot);
    return copy;
  }

  async #write(write: SlotWrite, kind: 'asked' | 'guarded'): Promise<void> {
    if (write.name === this.#autosaveSlot) for (const slot of [...this.#toKeep]) await this.#keep(slot);
    return this.files.write(write, kind);
  }

  #dropAutosave(): void {
    const failed = this.#failedAutosave;
    this.#held = this.#failedAutosave = undefined;
    this.#end(failed);
  }

  /** It is done at once, so that the file is there for the journal of a page that is being left. */
  #encode(slot: string, capture: Capture, over?: string): SlotWrite | { error: unknown } {
    let write: SlotWrite;
    try {
      write = this.files.encode(slot, capture, over);
    } catch (error) {
      return { error };
    }
    this.#unwritten.add(write);
    this.#options.changed('unwritten');
    return write;
  }

  #end(write: object | undefined): void {
    if (this.#unwritten.delete(write as SlotWrite)) this.#options.changed('written');
  }

  #remember(key: string, outcome: SaveOutcome): void {
    this.#outcomes.delete(key);
    this.#outcomes.set(key, outcome);
    for (const oldest of this.#outcomes.keys()) if (this.#outcomes.size > REMEMBERED) this.#outcomes.delete(oldest);
  }
}
