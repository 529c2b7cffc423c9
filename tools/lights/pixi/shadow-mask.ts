import { BufferImageSource, Container, GlProgram, Mesh, RenderTexture, Shader, UniformGroup } from 'pixi.js';
import type { Geometry, Renderer } from 'pixi.js';
import type { PixiFields } from '../../../actors/hosts/browser/worker.ts';
import type { Light } from '../components.ts';
import { castRays, type NearWall } from './cast-rays.ts';
import type { Outline } from './outline.ts';
import { fitTexture, holds, samplesAround, type SampleGrid } from './sample-grid.ts';
import { SHADOW_SHADER } from './shaders.ts';

const TURN = 2 * Math.PI;
const MAX_SOFTNESS = 0.75;
/** Rays come in steps of the least. The most is the widest texture that WebGL 2 is sure to have. */
const RAYS = { least: 128, most: 2048, inSoftEdge: 6 };
/** The samples beyond the view that are worked out with the rest, for a camera that scrolls. */
const MARGIN = 64;
/** Room for a radius that flickers or grows. */
const SPARE_REACH = 1.2;

/** A light at this frame's moment. */
export interface PlacedLight {
  readonly fields: PixiFields<typeof Light.fields>;
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
}

/** The walls at this frame's moment, which lies `lag` of a tick before theirs. */
export interface Surroundings {
  readonly outlines: readonly Outline[];
  readonly lag: number;
  readonly depth: number;
}

function raysFor(reach: number, softness: number): number {
  // One to a pixel at the rim, but no more than a soft edge can show.
  const wanted = Math.min(TURN * reach, (TURN * RAYS.inSoftEdge) / softness, RAYS.most);
  return Math.ceil(wanted / RAYS.least) * RAYS.least;
}

function raysTexture(count: number): BufferImageSource {
  return new BufferImageSource({
    resource: new Float32Array(4 * count),
    width: count,
    height: 1,
    format: 'rgba32float',
    scaleMode: 'nearest',
    alphaMode: 'no-premultiply-alpha',
  });
}

function wallsNear(light: PlacedLight, reach: number, { outlines, lag }: Surroundings): NearWall[] {
  const { entity, shadows } = light.fields;
  const near: NearWall[] = [];
  for (const outline of outlines) {
    const x = outline.x + outline.backX * lag - light.x;
    const y = outline.y + outline.backY * lag - light.y;
    if (Math.abs(x) - outline.halfWidth > reach || Math.abs(y) - outline.halfHeight > reach) continue;
    if (outline.entity !== entity && (outline.layer & shadows) !== 0) near.push({ outline, x, y });
  }
  return near;
}

function sameWalls(a: readonly NearWall[], b: readonly NearWall[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ x, y, outline }, at) => x === b[at].x && y === b[at].y && outline.key === b[at].outline.key)
  );
}

/** How much of one light gets past the walls and its cone at each sample. It is kept until one of those changes. */
export class ShadowMask {
  readonly texture = RenderTexture.create({ width: 1, height: 1, format: 'r8unorm', scaleMode: 'nearest' });
  readonly #uniforms = new UniformGroup({ uCone: { value: new Float32Array(4), type: 'vec4<f32>' } });
  readonly #root = new Container();
  readonly #mesh: Mesh<Geometry, Shader>;
  readonly #shader: Shader;
  #rays = raysTexture(RAYS.least);
  #reach = 0;
  /** What the rays were cast for. */
  #walls: readonly NearWall[] = [];
  #settings = '';
  /** The samples that the texture has, unless they are out of date. */
  #held: SampleGrid | undefined;

  constructor(square: Geometry) {
    const resources = { shadow: this.#uniforms, uRays: this.#rays };
    this.#shader = new Shader({ glProgram: GlProgram.from(SHADOW_SHADER), resources });
    this.#mesh = this.#root.addChild(new Mesh({ geometry: square, shader: this.#shader, blendMode: 'none' }));
  }

  update(light: PlacedLight, around: Surroundings): void {
    const { radius, angle, spread } = light.fields;
    const softness = Math.min(MAX_SOFTNESS, Math.max(0, light.fields.softness) || 0);
    if (radius > this.#reach || radius < this.#reach / 2) this.#reach = radius * (this.#reach ? SPARE_REACH : 1);
    const reach = this.#reach;
    const cone = spread < TURN ? [(light.rotation + angle) % TURN || 0, spread / 2] : [0, TURN];
    const settings = [light.x, light.y, reach, softness, cone, around.depth].join();
    const walls = wallsNear(light, reach, around);
    if (settings === this.#settings && sameWalls(this.#walls, walls)) return;
    this.#settings = settings;
    this.#walls = walls;
    this.#held = undefined;
    this.#resizeRays(raysFor(reach, softness));
    castRays(this.#rays.resource as Float32Array, walls, Math.max(0, around.depth) || 0);
    this.#rays.update();
    this.#uniforms.uniforms.uCone.set([...cone, softness / 2, reach]);
    this.#uniforms.update();
    this.#mesh.position.set(light.x, light.y);
    this.#mesh.scale.set(reach);
  }

  /** Sees to it that the texture has the light's samples within a grid, and tells which it has. */
  cover(pixi: Renderer<OffscreenCanvas>, grid: SampleGrid): SampleGrid {
    const { x, y } = this.#mesh;
    if (this.#held && holds(this.#held, samplesAround(grid, 0, x, y, this.#reach))) return this.#held;
    const held = (this.#held = samplesAround(grid, MARGIN, x, y, this.#reach));
    const transform = fitTexture(this.texture, held).invert();
    pixi.render({ container: this.#root, target: this.texture, transform, clear: true, clearColor: [0, 0, 0, 0] });
    return held;
  }

  destroy(): void {
    this.#root.destroy({ children: true });
    this.#shader.destroy();
    this.#rays.destroy();
    this.texture.destroy(true);
  }

  #resizeRays(count: number): void {
    const old = this.#rays;
    if (old.width === count) return;
    this.#shader.resources.uRays = this.#rays = raysTexture(count);
    old.destroy();
  }
}
