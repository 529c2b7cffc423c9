import type { StepContext } from '../../core/feature-api/step.ts';
import { framesOf } from '../pointer/sprite-frames.ts';
import type { FrameSequence } from '../sprites/frame-sequence.ts';
import { unknownName, type Frame } from '../sprites/frames.ts';

export type Sequence = FrameSequence<Frame<true> | undefined>;

const ENTRY_BITS = 7;

/** Finds the sequences that the renderer picks its frames from. It holds for one run of a step. */
export class SequenceCache {
  readonly #context: StepContext;
  /** For each entry, an image and a name. A `Map` is slow with keys of 32 bits. */
  readonly #keys = new Int32Array(2 << ENTRY_BITS);
  readonly #found = new Array<Sequence | undefined>(1 << ENTRY_BITS).fill(undefined);

  constructor(context: StepContext) {
    this.#context = context;
  }

  /** Undefined for the name 0, and for what the scenes in use lack. Either number may be signed. */
  find(image: number, name: number): Sequence | undefined {
    const entry = Math.imul(image ^ name, 0x9e3779b1) >>> (32 - ENTRY_BITS);
    if (this.#keys[2 * entry] !== (image | 0) || this.#keys[2 * entry + 1] !== (name | 0))
      this.#learn(entry, image, name);
    return this.#found[entry];
  }

  #learn(entry: number, image: number, name: number): void {
    const content = name === 0 ? undefined : this.#context.content(image >>> 0);
    const isPicture = content !== undefined && ('atlas' in content || 'size' in content);
    this.#keys[2 * entry] = image;
    this.#keys[2 * entry + 1] = name;
    this.#found[entry] = isPicture ? framesOf(content).sequence(name >>> 0) : undefined;
    // The game may be waiting for its end where no renderer reports the name.
    if (!this.#found[entry] && content && 'atlas' in content)
      this.#context.warn(
        unknownName('Animation.name', name >>> 0, content.atlas, Object.keys(content.atlas.animations)),
      );
  }
}
