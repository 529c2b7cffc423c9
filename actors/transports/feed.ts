import type { Block, NumberArray } from '../../src/core/world/block.ts';
import type { PatchedValue } from '../../src/core/world/tree.ts';
import type { Answer, Cue, Update } from '../protocol/cue.ts';

/** Copies what an answer brought back into the world. */
export type Receipt = (answer: Answer) => void;

/**
 * Keeps one actor's replica up to date, sending only what it lacks. A job names what it needs, and `seal` puts that
 * on the cue. This one serves actors that can see the conductor's memory, so an array is sent once, not its contents.
 */
export class Feed {
  readonly #arrays = new Map<Block, NumberArray>();
  readonly #versions = new Map<PatchedValue, number>();
  readonly #sameThread: boolean;
  #updates: Update[] | undefined;

  constructor(sameThread: boolean) {
    this.#sameThread = sameThread;
  }

  /** The actor will read elements `from` up to `to`. */
  read(block: Block, _from: number, _to: number): void {
    if (this.moved(block)) (this.#updates ??= []).push({ key: block.key, array: block.array });
  }

  /** The actor will read and write elements `from` up to `to`. */
  write(block: Block, from: number, to: number): void {
    this.read(block, from, to);
  }

  /** The actor will write the block without reading it. */
  fill(block: Block): void {
    this.read(block, 0, 0);
  }

  value(patchedValue: PatchedValue): void {
    const known = this.#versions.get(patchedValue);
    if (known === patchedValue.version) return;
    this.#versions.set(patchedValue, patchedValue.version);
    // On one thread the replica holds the very same rows, which must not be patched twice.
    const patches = known === undefined || this.#sameThread ? undefined : patchedValue.since(known);
    (this.#updates ??= []).push(
      patches ? { key: patchedValue.key, patches } : { key: patchedValue.key, value: patchedValue.value },
    );
  }

  /** The actor has patched its own replica, just as the conductor now has the value. */
  assumeCurrent(patchedValue: PatchedValue): void {
    this.#versions.set(patchedValue, patchedValue.version);
  }

  seal(cue: Cue): Receipt | undefined {
    if (this.#updates) cue.updates = this.#updates;
    this.#updates = undefined;
    return undefined;
  }

  /** Whether the block is in other memory than when this was last asked. */
  protected moved(block: Block): boolean {
    if (this.#arrays.get(block) === block.array) return false;
    this.#arrays.set(block, block.array);
    return true;
  }
}
