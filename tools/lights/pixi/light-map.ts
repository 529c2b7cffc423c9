import { Bounds, Container, Geometry, Matrix, RenderTexture, Sprite } from 'pixi.js';
import type { PixiFields, PixiPane, PixiStage } from '../../../actors/hosts/browser/worker.ts';
import { Light, type Lighting } from '../components.ts';
import { unpackWalls } from '../wall-list.ts';
import { LightMesh, channelsOf, type PlacedLight } from './light-mesh.ts';
import { outlineOf, type Outline } from './outline.ts';

type Settings = PixiFields<typeof Lighting.fields>;

const FINEST_GRAIN = 1 / 8;
/** The map's size goes in steps of this, so that a zoom seldom needs a new texture. */
const SIZE_STEP = 32;

/** The light over what a camera shows, as a picture that multiplies what lies under it. */
export class LightMap extends Sprite {
  readonly #stage: PixiStage;
  readonly #target: RenderTexture;
  readonly #root = new Container();
  readonly #square = new Geometry({
    attributes: { aPosition: [-1, -1, 1, -1, 1, 1, -1, 1] },
    indexBuffer: [0, 1, 2, 0, 2, 3],
  });
  /** By entity, those of this frame and of the one before. */
  #meshes = new Map<number, LightMesh>();
  #spare = new Map<number, LightMesh>();
  #lights: PlacedLight[] = [];
  #walls: Settings['walls'] = null;
  #outlines: Outline[] = [];
  #lag = 0;

  constructor(stage: PixiStage) {
    const target = RenderTexture.create({ width: 1, height: 1, scaleMode: 'linear', dynamic: true });
    super({ texture: target, blendMode: 'multiply' });
    this.#stage = stage;
    this.#target = target;
  }

  startFrame({ walls }: Settings, progress: number): void {
    if (walls !== this.#walls) this.#outlines = unpackWalls(walls ?? []).flatMap(outlineOf);
    this.#walls = walls;
    this.#lag = 1 - progress;
    this.#lights = this.#stage
      .read(Light)
      .filter(
        ({ fields }) => fields.intensity > 0 && fields.spread > 0 && fields.radius > 0 && fields.radius < Infinity,
      )
      .map(({ fields, x, y, rotation }) => ({ fields, x: x + fields.offsetX, y: y + fields.offsetY, rotation }));
    for (const unseen of this.#spare.values()) unseen.destroy();
    this.#spare = this.#meshes;
    this.#meshes = new Map();
  }

  /** Works out the light for one camera, and lays the picture over its viewport. */
  cover({ width, height, fromWorld, fromEntity }: PixiPane, settings: Settings): void {
    const shown = new Bounds();
    shown.addFrame(0, 0, width, height, fromWorld.clone().invert());
    let grain = settings.grain > FINEST_GRAIN && settings.grain < Infinity ? settings.grain : FINEST_GRAIN;
    // There is no use in more samples than pixels, which a camera that zooms out would ask for.
    grain *= 2 ** Math.max(0, Math.ceil(-Math.log2(grain * Math.hypot(fromWorld.a, fromWorld.b)) - 1e-6));
    // Samples keep their places in the world, so that the light does not shimmer as the camera moves.
    const [left, top] = [shown.minX, shown.minY].map((edge) => (Math.floor(edge / grain) - 1) * grain);
    const fit = (size: number, has: number): number =>
      Math.max(has, Math.ceil((size / grain + 3) / SIZE_STEP) * SIZE_STEP);
    this.#target.resize(fit(shown.width, this.#target.width), fit(shown.height, this.#target.height));

    this.#root.removeChildren();
    shown.pad(2 * grain);
    for (const light of this.#lights) {
      const { x, y, fields } = light;
      const across = Math.max(shown.minX - x, 0, x - shown.maxX);
      const down = Math.max(shown.minY - y, 0, y - shown.maxY);
      if (Math.hypot(across, down) < fields.radius) this.#root.addChild(this.#meshOf(light, settings.depth).mesh);
    }
    const toWorld = new Matrix(grain, 0, 0, grain, left, top);
    this.#stage.pixi.render({
      container: this.#root,
      target: this.#target,
      transform: toWorld.clone().invert(),
      clear: true,
      clearColor: [...channelsOf(settings.ambient), 1],
    });
    this.setFromMatrix(fromEntity.invert().append(fromWorld).append(toWorld));
  }

  override destroy(): void {
    super.destroy();
    for (const mesh of [...this.#meshes.values(), ...this.#spare.values()]) mesh.destroy();
    this.#root.destroy();
    this.#square.destroy(true);
    this.#target.destroy(true);
  }

  #meshOf(light: PlacedLight, depth: number): LightMesh {
    const { entity } = light.fields;
    let mesh = this.#meshes.get(entity);
    if (mesh) return mesh;
    mesh = this.#spare.get(entity) ?? new LightMesh(this.#square);
    this.#spare.delete(entity);
    this.#meshes.set(entity, mesh);
    mesh.update(light, this.#outlines, this.#lag, depth);
    return mesh;
  }
}
