import { BufferImageSource, GlProgram, Mesh, Shader, UniformGroup, type Geometry } from 'pixi.js';
import type { PixiFields } from '../../../actors/hosts/browser/worker.ts';
import type { Light } from '../components.ts';
import { castRays, type NearWall } from './cast-rays.ts';
import { LIGHT_SHADER } from './light-shader.ts';
import type { Outline } from './outline.ts';

const TURN = 2 * Math.PI;
const MAX_SOFTNESS = 0.75;
/** Rays come in steps of the least. The most is the widest texture that WebGL 2 is sure to have. */
const RAYS = { least: 128, most: 2048, inSoftEdge: 6 };

/** A light at this frame's moment. */
export interface PlacedLight {
  readonly fields: PixiFields<typeof Light.fields>;
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
}

export const channelsOf = (color: number): number[] => [16, 8, 0].map((shift) => ((color >> shift) & 255) / 255);

const atLeastZero = (value: number): number => (value > 0 ? value : 0);

function raysFor(reach: number, softness: number): number {
  // One to a pixel at the rim, but no more than a soft edge can show.
  const wanted = Math.min(TURN * reach, (TURN * RAYS.inSoftEdge) / softness, RAYS.most);
  return Math.ceil(wanted / RAYS.least) * RAYS.least;
}

function sameWalls(a: readonly NearWall[], b: readonly NearWall[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ x, y, outline }, at) => x === b[at].x && y === b[at].y && outline.key === b[at].outline.key)
  );
}

/** Draws one light. Its rays are cast again only when it, or a wall within its reach, has moved or changed. */
export class LightMesh {
  readonly mesh: Mesh<Geometry, Shader>;
  readonly #uniforms = new UniformGroup({
    uLight: { value: new Float32Array(3), type: 'vec3<f32>' },
    uReach: { value: new Float32Array(3), type: 'vec3<f32>' },
    uCone: { value: new Float32Array(3), type: 'vec3<f32>' },
  });
  readonly #shader: Shader;
  #rays = raysTexture(RAYS.least);
  /** The radius that the rays are cast for. It stays while the light's own flickers below it. */
  #reach = 0;
  #cast: { readonly walls: readonly NearWall[]; readonly depth: number } | undefined;

  constructor(geometry: Geometry) {
    const resources = { light: this.#uniforms, uRays: this.#rays };
    this.#shader = new Shader({ glProgram: GlProgram.from(LIGHT_SHADER), resources });
    // A sum would reach its limit in one channel after another, and turn the middle of a warm light green.
    this.mesh = new Mesh({ geometry, shader: this.#shader, blendMode: 'screen' });
  }

  /** `lag` is how far the frame lies before the walls' tick. */
  update(light: PlacedLight, outlines: readonly Outline[], lag: number, depth: number): void {
    const { color, radius, intensity, falloff, angle, spread } = light.fields;
    const softness = Math.min(MAX_SOFTNESS, atLeastZero(light.fields.softness));
    if (radius > this.#reach || radius < this.#reach / 2) this.#reach = 1.25 * radius;
    this.#resize(raysFor(this.#reach, softness));
    const walls = this.#wallsNear(light, outlines, lag);
    if (!this.#cast || this.#cast.depth !== depth || !sameWalls(this.#cast.walls, walls)) {
      castRays(this.#rays.resource as Float32Array, walls, atLeastZero(depth));
      this.#rays.update();
      this.#cast = { walls, depth };
    }
    const { uLight, uReach, uCone } = this.#uniforms.uniforms;
    uLight.set(channelsOf(color));
    uReach.set([radius, atLeastZero(falloff), intensity]);
    uCone.set([(light.rotation + angle) % TURN || 0, spread / 2 + 1e-6, softness / 2]);
    this.#uniforms.update();
    this.mesh.position.set(light.x, light.y);
    this.mesh.scale.set(radius);
  }

  destroy(): void {
    this.mesh.destroy();
    this.#shader.destroy();
    this.#rays.destroy();
  }

  #wallsNear({ fields, x: lightX, y: lightY }: PlacedLight, outlines: readonly Outline[], lag: number): NearWall[] {
    const near: NearWall[] = [];
    for (const outline of outlines) {
      const x = outline.x + outline.backX * lag - lightX;
      const y = outline.y + outline.backY * lag - lightY;
      if (Math.abs(x) - outline.halfWidth > this.#reach || Math.abs(y) - outline.halfHeight > this.#reach) continue;
      if (outline.entity !== fields.entity && (outline.layer & fields.shadows) !== 0) near.push({ outline, x, y });
    }
    return near;
  }

  #resize(count: number): void {
    const old = this.#rays;
    if (old.width === count) return;
    this.#shader.resources.uRays = this.#rays = raysTexture(count);
    this.#cast = undefined;
    old.destroy();
  }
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
