import { GlProgram, Mesh, Shader, UniformGroup, type Geometry, type Renderer } from 'pixi.js';
import type { SampleGrid } from './sample-grid.ts';
import { LIGHT_SHADER } from './shaders.ts';
import { ShadowMask, type PlacedLight, type Surroundings } from './shadow-mask.ts';

export const channelsOf = (color: number): number[] => [16, 8, 0].map((shift) => ((color >> shift) & 255) / 255);

/** Draws one light into the light map. A change of its colour or strength needs no new shadows. */
export class LightMesh {
  readonly #mesh: Mesh<Geometry, Shader>;
  readonly #uniforms = new UniformGroup({
    uShift: { value: new Float32Array(2), type: 'vec2<f32>' },
    uLight: { value: new Float32Array(3), type: 'vec3<f32>' },
    uStrength: { value: new Float32Array(2), type: 'vec2<f32>' },
  });
  readonly #shadows: ShadowMask;
  readonly #shader: Shader;

  constructor(square: Geometry) {
    this.#shadows = new ShadowMask(square);
    const resources = { light: this.#uniforms, uShadows: this.#shadows.texture.source };
    this.#shader = new Shader({ glProgram: GlProgram.from(LIGHT_SHADER), resources });
    // A sum would reach its limit in one channel after another, and turn the middle of a warm light green.
    this.#mesh = new Mesh({ geometry: square, shader: this.#shader, blendMode: 'screen' });
  }

  update(light: PlacedLight, around: Surroundings): void {
    const { color, radius, intensity, falloff } = light.fields;
    this.#shadows.update(light, around);
    this.#uniforms.uniforms.uLight.set(channelsOf(color));
    this.#uniforms.uniforms.uStrength.set([intensity, Math.max(0, falloff) || 0]);
    this.#mesh.position.set(light.x, light.y);
    this.#mesh.scale.set(radius);
  }

  /** Gives the mesh, ready to be drawn into a texture of these samples. */
  meshFor(pixi: Renderer<OffscreenCanvas>, grid: SampleGrid): Mesh<Geometry, Shader> {
    const { left, top } = this.#shadows.cover(pixi, grid);
    this.#uniforms.uniforms.uShift.set([grid.left - left, grid.top - top]);
    this.#uniforms.update();
    return this.#mesh;
  }

  destroy(): void {
    this.#mesh.destroy();
    this.#shader.destroy();
    this.#shadows.destroy();
  }
}
