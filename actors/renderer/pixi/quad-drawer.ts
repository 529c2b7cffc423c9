import { BufferImageSource, Geometry, GlProgram, Shader, State, Texture, UniformGroup } from 'pixi.js';
import type { TextureSource } from 'pixi.js';
import type { Projection } from '../projection/projection.ts';
import { STYLES_WIDTH, PAGE_TEXELS, PAGE_WIDTH } from './quad.ts';
import { MAX_TEXTURES, SHAPE_SHADER, type ShaderSource } from './shaders.ts';
import type { Pixi } from './start-pixi.ts';

/** One draw call: the quads of a page from the word `first` to the next batch. Without textures they are shapes. */
export interface Batch {
  readonly first: number;
  readonly textures: TextureSource[];
  readonly blend: number;
  /** The words that each quad takes. */
  readonly stride: number;
  /** In place of the one for shapes or pictures. */
  readonly shader?: ShaderSource;
}

const BLEND_MODES = ['normal', 'add', 'multiply', 'screen'] as const;

function createGeometry(): Geometry {
  const corners = new Float32Array(PAGE_TEXELS * 12);
  const indices = new Uint32Array(PAGE_TEXELS * 6);
  for (let quad = 0; quad < PAGE_TEXELS; quad++) {
    corners.set([-1, -1, quad, 1, -1, quad, 1, 1, quad, -1, 1, quad], quad * 12);
    const first = quad * 4;
    indices.set([first, first + 1, first + 2, first, first + 2, first + 3], quad * 6);
  }
  return new Geometry({ attributes: { aCorner: { buffer: corners, format: 'float32x3' } }, indexBuffer: indices });
}

function textureOver(resource: Uint32Array, width: number): BufferImageSource {
  const height = resource.length / 4 / width;
  return new BufferImageSource({
    resource,
    width,
    height,
    format: 'rgba32uint',
    scaleMode: 'nearest',
    alphaMode: 'no-premultiply-alpha',
  });
}

/** Hands pages of quads to Pixi. */
export class QuadDrawer {
  /** The page being filled. Every page passes through these few bytes, which therefore stay in the CPU's cache. */
  readonly words = new Uint32Array(PAGE_TEXELS * 4);
  /** Set by each painter that draws pictures, so that a game of shapes does not download it. */
  pictureShader!: (units: number) => ShaderSource;
  readonly #pixi: Pixi;
  readonly #geometry = createGeometry();
  readonly #state = State.for2d();
  readonly #uniforms = new UniformGroup({
    uCanvas: { value: new Float32Array(4), type: 'vec4<f32>' },
    uBatch: { value: new Float32Array(2), type: 'vec2<f32>' },
    uAxes: { value: new Float32Array(4), type: 'vec4<f32>' },
    uProjection: { value: new Float32Array(2), type: 'vec2<f32>' },
    uTexel: { value: new Float32Array(MAX_TEXTURES * 2), type: 'vec2<f32>', size: MAX_TEXTURES },
  });
  readonly #shaders = new Map<number | ShaderSource, Shader>();
  /** A texture for each page of a frame, so that an upload never waits for the draw calls before it. */
  readonly #pages: BufferImageSource[] = [];
  #styles = textureOver(new Uint32Array(4), 1);
  #used = 0;

  constructor(pixi: Pixi) {
    this.#pixi = pixi;
  }

  startFrame(): void {
    this.#used = 0;
  }

  aim({ surface, xx, yx, xy, yy, scale, angle }: Projection): void {
    const { uCanvas, uAxes, uProjection } = this.#uniforms.uniforms;
    uCanvas.set([surface.width, surface.height, this.#pixi.renderTarget.renderTarget.isRoot ? -1 : 1, +surface.snap]);
    uAxes.set([xx, yx, xy, yy]);
    uProjection.set([scale, angle]);
  }

  /** Uploads the sprites' styles, which fill whole lines of their texture: from one texel to another, or all of new ones. */
  setStyles(words: Uint32Array, from: number, to: number): void {
    if (words === this.#styles.resource) return this.#styles.update(from, to);
    const old = this.#styles;
    this.#styles = textureOver(words, STYLES_WIDTH);
    for (const shader of this.#shaders.values()) if (shader.resources.uStyles) shader.resources.uStyles = this.#styles;
    old.destroy();
  }

  draw(batches: readonly Batch[], end: number): void {
    const page = (this.#pages[this.#used++] ??= textureOver(this.words, PAGE_WIDTH));
    page.update(0, Math.ceil(end / 4 / PAGE_WIDTH) * PAGE_WIDTH);
    batches.forEach(({ first, textures, blend, stride, shader: own }, index) => {
      const count = ((batches[index + 1]?.first ?? end) - first) / stride;
      if (count === 0) return;
      const shader = this.#shaderFor(textures.length, own);
      shader.resources.uQuads = page;
      // Pixi uploads a new texture through whichever unit is active, so that is done before any is assigned.
      for (const texture of [page, this.#styles, ...textures]) this.#pixi.texture.getGlSource(texture);
      textures.forEach((texture, unit) => {
        shader.resources[`uPicture${unit}`] = texture;
        this.#uniforms.uniforms.uTexel.set([1 / texture.pixelWidth, 1 / texture.pixelHeight], unit * 2);
      });
      this.#uniforms.uniforms.uBatch.set([first / 4, stride / 4]);
      this.#uniforms.update();
      this.#state.blendMode = BLEND_MODES[blend];
      const geometry = this.#geometry;
      this.#pixi.encoder.draw({ geometry, shader, state: this.#state, size: count * 6 });
      // A shader breaks if a texture that it still holds is destroyed.
      textures.forEach((_, unit) => (shader.resources[`uPicture${unit}`] = Texture.EMPTY.source));
    });
  }

  destroy(): void {
    for (const shader of this.#shaders.values()) shader.destroy(true);
    for (const page of [this.#styles, ...this.#pages]) page.destroy();
    this.#geometry.destroy(true);
  }

  #shaderFor(textures: number, own?: ShaderSource): Shader {
    // Sizes of 0, 1, 3, 7 and 14 keep the programs few, and the common ones free of branches.
    const units = Math.min(MAX_TEXTURES, (1 << (32 - Math.clz32(textures))) - 1);
    let shader = this.#shaders.get(own ?? units);
    if (!shader) {
      const resources: Record<string, unknown> = { frame: this.#uniforms, uQuads: this.#pages[0] };
      if (units > 0 && !own) resources.uStyles = this.#styles;
      for (let unit = 0; unit < units; unit++) resources[`uPicture${unit}`] = Texture.EMPTY.source;
      shader = new Shader({
        glProgram: new GlProgram(own ?? (units === 0 ? SHAPE_SHADER : this.pictureShader(units))),
        resources,
      });
      this.#shaders.set(own ?? units, shader);
    }
    return shader;
  }
}
