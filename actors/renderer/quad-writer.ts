import type { TextureSource } from 'pixi.js';
import type { Batch, QuadDrawer } from './quad-drawer.ts';
import { PAGE_QUADS, QUAD_WORDS } from './shaders.ts';

/** Pixi tracks 16 texture units, the least that WebGL 2 has, and the page takes one. */
const MAX_TEXTURES = 15;

/** A rectangle in device pixels. One is filled in again and again, so drawing makes no garbage. */
export class Quad {
  x = 0.5;
  y = 0.5;
  halfWidth = 0.5;
  halfHeight = 0.5;
  angle = 0.5;
  outline = 0.5;

  /** Moves the centre so that the given point of the rectangle, from 0 to 1 each way, lies where the centre was. */
  anchor(anchorX: number, anchorY: number): void {
    const right = (1 - 2 * anchorX) * this.halfWidth;
    const down = (1 - 2 * anchorY) * this.halfHeight;
    const cos = this.angle === 0 ? 1 : Math.cos(this.angle);
    const sin = this.angle === 0 ? 0 : Math.sin(this.angle);
    this.x += right * cos - down * sin;
    this.y += right * sin + down * cos;
  }
}

/** Gathers the quads of a frame, in order, into as few draw calls as their textures allow. */
export class QuadWriter {
  readonly #drawer: QuadDrawer;
  readonly #words: Int32Array;
  readonly #floats: Float32Array;
  #batches: Batch[] = [];
  #textures: TextureSource[] = [];
  #count = 0;

  constructor(drawer: QuadDrawer) {
    this.#drawer = drawer;
    this.#words = new Int32Array(drawer.words.buffer);
    this.#floats = new Float32Array(drawer.words.buffer);
  }

  begin(): void {
    this.#drawer.begin();
    this.#count = 0;
    this.#batches = [];
    this.#startBatch();
  }

  /** Call it before adding shapes. */
  useShapes(): void {
    if (this.#textures.length > 0) this.#startBatch();
  }

  /** Call it before adding pictures. The unit that it gives holds until the next call of either `use`. */
  usePicture(texture: TextureSource): number {
    const textures = this.#textures;
    for (let unit = 0; unit < textures.length; unit++) if (textures[unit] === texture) return unit;
    if (textures.length === 0 || textures.length === MAX_TEXTURES) this.#startBatch();
    return this.#textures.push(texture) - 1;
  }

  add(quad: Quad, color: number, style: number): void {
    const floats = this.#floats;
    const at = this.#count * QUAD_WORDS;
    floats[at] = quad.x;
    floats[at + 1] = quad.y;
    floats[at + 2] = quad.halfWidth;
    floats[at + 3] = quad.halfHeight;
    floats[at + 4] = quad.angle;
    this.#words[at + 5] = color;
    this.#words[at + 6] = style;
    floats[at + 7] = quad.outline;
    if (++this.#count === PAGE_QUADS) this.flush();
  }

  flush(): void {
    if (this.#count === 0) return;
    this.#drawer.draw(this.#batches, this.#count);
    this.#count = 0;
    this.#batches = [{ first: 0, textures: this.#textures }];
  }

  #startBatch(): void {
    this.#textures = [];
    this.#batches.push({ first: this.#count, textures: this.#textures });
  }
}

/** 0xAARRGGBB, for an alpha above 0. */
export function packColor(color: number, alpha: number): number {
  return (color & 0xffffff) | ((alpha < 1 ? alpha * 255 + 0.5 : 255) << 24);
}
