import { Bounds, Container, Geometry, GlProgram, Matrix, Mesh, RenderTexture, Shader } from 'pixi.js';
import type { PixiFields, PixiPane, PixiStage } from '../../../actors/hosts/browser/worker.ts';
import { Light, type Lighting } from '../components.ts';
import { unpackWalls } from '../wall-list.ts';
import { LightMesh, channelsOf } from './light-mesh.ts';
import { outlineOf } from './outline.ts';
import { fitTexture, type SampleGrid } from './sample-grid.ts';
import { MAP_SHADER } from './shaders.ts';
import type { PlacedLight, Surroundings } from './shadow-mask.ts';

type Settings = PixiFields<typeof Lighting.fields>;

const FINEST_GRAIN = 1 / 8;

/** Those that a pane shows, and one more all round for the blend between them. */
function samplesIn({ width, height, fromWorld }: PixiPane, wanted: number): SampleGrid {
  const shown = new Bounds();
  shown.addFrame(0, 0, width, height, fromWorld.clone().invert());
  let grain = wanted > FINEST_GRAIN && wanted < Infinity ? wanted : FINEST_GRAIN;
  // There is no use in more samples than pixels, which a camera that zooms out would ask for.
  grain *= 2 ** Math.max(0, Math.ceil(-Math.log2(grain * Math.hypot(fromWorld.a, fromWorld.b)) - 1e-6));
  const [left, top] = [shown.minX, shown.minY].map((edge) => Math.floor(edge / grain) - 1);
  const [right, bottom] = [shown.maxX, shown.maxY].map((edge) => Math.ceil(edge / grain) + 1);
  return { grain, left, top, right, bottom };
}

function reaches({ x, y, fields }: PlacedLight, { grain, left, top, right, bottom }: SampleGrid): boolean {
  const across = Math.max(left * grain - x, 0, x - right * grain);
  const down = Math.max(top * grain - y, 0, y - bottom * grain);
  return Math.hypot(across, down) < fields.radius;
}

/** The light over what a camera shows, as a picture that multiplies what lies under it. */
export class LightMap extends Container {
  readonly #stage: PixiStage;
  readonly #target = RenderTexture.create({ width: 1, height: 1, scaleMode: 'linear' });
  readonly #shader = new Shader({ glProgram: GlProgram.from(MAP_SHADER), resources: { uMap: this.#target.source } });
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
  #around: Surroundings = { outlines: [], lag: 0, depth: 0 };

  constructor(stage: PixiStage) {
    super();
    this.#stage = stage;
    this.addChild(new Mesh({ geometry: this.#square, shader: this.#shader, blendMode: 'multiply' }));
  }

  startFrame({ walls, depth }: Settings, progress: number): void {
    const outlines = walls === this.#walls ? this.#around.outlines : unpackWalls(walls ?? []).flatMap(outlineOf);
    this.#walls = walls;
    this.#around = { outlines, lag: 1 - progress, depth };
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
  cover(pane: PixiPane, settings: Settings): void {
    const { fromWorld, fromEntity } = pane;
    const grid = samplesIn(pane, settings.grain);
    const toWorld = fitTexture(this.#target, grid);
    this.#root.removeChildren();
    for (const light of this.#lights) {
      if (reaches(light, grid)) this.#root.addChild(this.#meshOf(light).meshFor(this.#stage.pixi, grid));
    }
    this.#stage.pixi.render({
      container: this.#root,
      target: this.#target,
      transform: toWorld.clone().invert(),
      clear: true,
      clearColor: [...channelsOf(settings.ambient), 1],
    });
    const [across, down] = [this.#target.width / 2, this.#target.height / 2];
    const toMap = new Matrix(across, 0, 0, down, across, down);
    this.setFromMatrix(fromEntity.invert().append(fromWorld).append(toWorld).append(toMap));
  }

  override destroy(): void {
    super.destroy();
    for (const mesh of [...this.#meshes.values(), ...this.#spare.values()]) mesh.destroy();
    this.#root.destroy();
    this.#shader.destroy();
    this.#square.destroy(true);
    this.#target.destroy(true);
  }

  #meshOf(light: PlacedLight): LightMesh {
    const { entity } = light.fields;
    let mesh = this.#meshes.get(entity);
    if (mesh) return mesh;
    mesh = this.#spare.get(entity) ?? new LightMesh(this.#square);
    this.#spare.delete(entity);
    this.#meshes.set(entity, mesh);
    mesh.update(light, this.#around);
    return mesh;
  }
}
