import type { TextureSource } from 'pixi.js';
import type { Projection } from '../projection/projection.ts';
import type { Batch, QuadDrawer } from './quad-drawer.ts';
import { QUAD_WORDS } from './quad.ts';
import { MAX_TEXTURES, type ShaderSource } from './shaders.ts';

/** Few enough quads to stay in the fastest cache from the pass that places them to the one that finishes them. */
const SLICE = 256;

/** Gathers the quads of a frame, in order, into as few draw calls as their textures allow. Places count in words. */
export class QuadWriter {
  readonly words: Int32Array;
  readonly floats: Float32Array;
  /** Where the finished quads end. Whoever writes quads moves it. */
  end = 0;
  readonly #drawer: QuadDrawer;
  #batches: Batch[] = [];
  #textures: TextureSource[] = [];
  #blend = 0;
  #stride = QUAD_WORDS;
  #shader: ShaderSource | undefined;

  constructor(drawer: QuadDrawer) {
    this.#drawer = drawer;
    this.words = new Int32Array(drawer.words.buffer);
    this.floats = new Float32Array(drawer.words.buffer);
  }

  begin(projection: Projection): void {
    this.#drawer.aim(projection);
    this.end = 0;
    this.#batches = [];
    this.#startBatch(0, 0);
  }

  /** Makes room, and gives the place of the first quad. */
  reserve(quads: number, stride = QUAD_WORDS): number {
    if (this.end + quads * stride > this.words.length) this.flush();
    return this.end;
  }

  /** Hands `write` a slice of the rows at a time, with a place that has room for them. It returns the new end. */
  writeRows(
    rows: Uint32Array,
    write: (slice: Uint32Array, at: number) => number,
    size = SLICE,
    stride = QUAD_WORDS,
  ): void {
    for (let from = 0; from < rows.length; from += size) {
      const slice = rows.subarray(from, from + size);
      this.end = write(slice, this.reserve(slice.length, stride));
    }
  }

  /** The quads from `at` on are shapes. Here and below, `blend` comes from `callBlend`. */
  useShapes(at: number, blend: number): void {
    if (this.#shader || this.#textures.length > 0 || blend !== this.#blend) this.#startBatch(at, blend);
  }

  /** The quads from `at` on show this texture. The unit that it gives holds until the next call of either `use`. */
  usePicture(texture: TextureSource, at: number, blend: number, stride = QUAD_WORDS): number {
    if (this.#shader || blend !== this.#blend || stride !== this.#stride) this.#startBatch(at, blend, stride);
    const textures = this.#textures;
    for (let unit = 0; unit < textures.length; unit++) if (textures[unit] === texture) return unit;
    if (textures.length === 0 || textures.length === MAX_TEXTURES) this.#startBatch(at, blend, stride);
    return this.#textures.push(texture) - 1;
  }

  /** The quads from `at` on have a shader of their own, with at most one texture. */
  useShader(shader: ShaderSource, at: number, blend: number, stride = QUAD_WORDS, texture?: TextureSource): void {
    const same = shader === this.#shader && blend === this.#blend && stride === this.#stride;
    if (!same || texture !== this.#textures[0]) this.#startBatch(at, blend, stride, shader, texture && [texture]);
  }

  flush(): void {
    if (this.end === 0) return;
    this.#drawer.draw(this.#batches, this.end);
    this.end = 0;
    this.#batches = [{ ...this.#batches.at(-1)!, first: 0 }];
  }

  #startBatch(
    first: number,
    blend: number,
    stride = QUAD_WORDS,
    shader?: ShaderSource,
    textures: TextureSource[] = [],
  ): void {
    this.#stride = stride;
    this.#blend = blend;
    this.#shader = shader;
    this.#textures = textures;
    if (this.#batches.at(-1)?.first === first) this.#batches.pop();
    this.#batches.push({ first, textures, blend, stride, shader });
  }
}
