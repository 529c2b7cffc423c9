import type { Block } from '../../src/core/world/block.ts';
import type { Cue, Slice } from '../protocol/cue.ts';
import { rowsInBuffer } from '../protocol/replica.ts';
import { Feed, type Receipt } from './feed.ts';

interface Held {
  readonly version: number;
  readonly clears: number;
  readonly from: number;
  readonly to: number;
}

/** Serves an actor that shares no memory: rows travel in one buffer a cue, which comes back and is used again. */
export class CopyingFeed extends Feed {
  readonly #held = new Map<Block, Held>();
  readonly #spareBuffers: ArrayBuffer[] = [];
  #blocks: Block[] = [];
  #slices: Slice[] = [];
  #bytes = 0;

  constructor() {
    super(false);
  }

  override read(block: Block, from: number, to: number): void {
    this.#add(block, from, to, false);
  }

  override write(block: Block, from: number, to: number): void {
    this.#add(block, from, to, true);
  }

  override fill(block: Block): void {
    this.#slice(block, { from: 0, to: block.array.length, moved: this.moved(block), sent: false, returned: true });
  }

  override seal(cue: Cue): Receipt | undefined {
    super.seal(cue);
    const blocks = this.#blocks;
    const slices = this.#slices;
    if (slices.length === 0) return undefined;
    const spare = this.#spareBuffers.pop();
    const rowBuffer = spare && spare.byteLength >= this.#bytes ? spare : new ArrayBuffer(Math.ceil(this.#bytes * 1.25));
    slices.forEach((slice, index) => {
      if (slice.sent) rowsInBuffer(rowBuffer, slice).set(blocks[index].array.subarray(slice.from, slice.to));
    });
    cue.slices = slices;
    cue.rowBuffer = rowBuffer;
    this.#blocks = [];
    this.#slices = [];
    this.#bytes = 0;
    return ({ rowBuffer: back }) => {
      if (!back) return;
      slices.forEach((slice, index) => {
        if (slice.returned) blocks[index].array.set(rowsInBuffer(back, slice), slice.from);
      });
      this.#spareBuffers.push(back);
    };
  }

  // A writer's job raises the block's version before it is cued, and no other job touches the same rows meanwhile,
  // so the actor's rows are those of that version. They are current for the next write if only that write raised it.
  #add(block: Block, from: number, to: number, returned: boolean): void {
    const moved = this.moved(block);
    const held = this.#held.get(block);
    const covered = !moved && held !== undefined && held.from <= from && held.to >= to;
    const sent = !covered || held.version !== block.version - Number(returned);
    if (!sent && !returned) return;
    this.#held.set(block, { version: block.version, clears: block.clears, from, to });
    this.#slice(block, { from, to, moved, cleared: held?.clears !== block.clears, sent, returned });
  }

  #slice(block: Block, rows: Omit<Slice, 'key' | 'kind' | 'length' | 'offset'>): void {
    const { key, kind, array } = block;
    this.#blocks.push(block);
    this.#slices.push({ key, kind, length: array.length, offset: this.#bytes, ...rows });
    this.#bytes += Math.ceil(((rows.to - rows.from) * array.BYTES_PER_ELEMENT) / 8) * 8;
  }
}
