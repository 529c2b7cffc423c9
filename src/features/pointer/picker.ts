import type { Pictures } from '../../core/assets/content.ts';
import type { View } from '../../core/definitions/view.ts';
import type { Entity } from '../../core/values/entity.ts';
import type { DataRows } from '../../core/values/patches.ts';
import { hasBit, wordsFor } from '../../core/world/bits.ts';
import type { NumberArray } from '../../core/world/block.ts';
import { keys } from '../../core/world/keys.ts';
import { follow, referTo } from '../../core/world/reference.ts';
import { cos, sin } from '../../math/trig.ts';
import type { Vec2 } from '../../math/types.ts';
import { screenToWorld } from '../cameras/screen-points.ts';
import { viewportAt, viewportsOf, type Viewport } from '../cameras/viewports.ts';
import type { CameraValues } from '../drawing/draw-list.ts';
import { isSeenBy, ownersFrom, type OwnerOf } from '../drawing/owners.ts';
import type { Interactive } from './interactive.ts';
import { LOOK_AREAS, type LookValues } from './look-areas.ts';
import { CAMERA_READS, SIZED_LOOKS } from './picker-reads.ts';
import { framesOf } from './sprite-frames.ts';

export type Permission = Exclude<keyof typeof Interactive.fields, 'width' | 'height' | 'radius' | 'layer'>;

/** In the order they are drawn within a layer. */
const LOOKS = [...SIZED_LOOKS, 'Sprite', 'Text'];

const NOTHING = new Uint32Array(0);

function isAbove(a: readonly number[], b: readonly number[]): boolean {
  const at = a.findIndex((value, index) => value !== b[index]);
  return a[at] > b[at];
}

/** Finds what is under a point of the picture. It holds for one tick. */
export class Picker {
  readonly #arrays = new Map<string, Map<string, NumberArray>>();
  readonly #find: (key: string) => NumberArray | undefined;
  readonly #findValue: (key: string) => unknown;
  readonly #pictures: Pictures;
  readonly #generations: Uint32Array;
  #entities: Entity[];
  /** Those of `SIZED_LOOKS` that the game uses. */
  readonly #areas: (keyof typeof LOOK_AREAS)[];
  #viewports: Viewport[];
  /** Those of every player. */
  readonly #all: {
    entities: Entity[];
    cameras: (CameraValues & { entity: Entity })[];
    view: Pick<View, 'width' | 'height'>;
  };
  #isSeen = (_entity: Entity): boolean => true;
  #ownerOf: OwnerOf | undefined;

  /** `find` gives an array by its key, and `findValue` anything else, if the world has it. */
  constructor(
    view: Pick<View, 'width' | 'height'>,
    size: number,
    find: (key: string) => NumberArray | undefined,
    findValue: (key: string) => unknown = () => undefined,
  ) {
    this.#find = find;
    this.#findValue = findValue;
    this.#pictures = (findValue(keys.pictures) ?? {}) as Pictures;
    this.#generations = (find(keys.generations) ?? NOTHING) as Uint32Array;
    this.#entities = this.#placed('Interactive', size).filter((entity) => !this.#has('UnderOverlay', entity));
    this.#areas = SIZED_LOOKS.filter((look) => this.#array(look, '') !== NOTHING);
    const cameras = this.#placed('Camera', size).map((entity) => {
      const values = CAMERA_READS.flatMap(([component, fields]) =>
        fields.map((field) => [field, this.#get(component, field, entity)] as const),
      );
      return { entity, ...Object.fromEntries(values) };
    });
    this.#viewports = viewportsOf(cameras, view);
    this.#all = { entities: this.#entities, cameras, view };
  }

  /** From now on it finds only what that player of a match sees. */
  lookAs(viewer: number): void {
    if (this.#array('ForPlayer', '') === NOTHING) return;
    const { entities, cameras, view } = this.#all;
    const ownerOf = (this.#ownerOf ??= this.#owners());
    this.#isSeen = (entity): boolean => isSeenBy(ownerOf(entity), viewer);
    this.#entities = entities.filter(this.#isSeen);
    this.#viewports = viewportsOf(
      cameras.filter(({ entity }) => this.#isSeen(entity)),
      view,
    );
  }

  cameraAt(screen: Vec2): Entity | null {
    return viewportAt(this.#viewports, screen)?.camera ?? null;
  }

  /** A point of the picture in an entity's own space, or in the world's as a camera sees it. */
  locate(screen: Vec2, camera: Entity | null, entity: Entity | null): Vec2 {
    if (entity === null || !this.#has('OnScreen', entity)) {
      return screenToWorld(this.#viewportOf(camera) ?? this.#viewports[0], screen);
    }
    const { left = 0, top = 0 } = this.#viewportOf(this.#tiedTo(entity)) ?? {};
    return { x: screen.x - left, y: screen.y - top };
  }

  /** The interactive entity that is drawn last at a point. */
  topmost(screen: Vec2, except: Entity | null = null): Entity | null {
    const viewport = viewportAt(this.#viewports, screen);
    const inWorld = viewport && screenToWorld(viewport, screen);
    let best: { entity: Entity; rank: number[] } | undefined;
    for (const entity of this.#entities) {
      const point = this.#has('OnScreen', entity) ? this.#onScreen(entity, screen) : inWorld;
      if (entity === except || !point || !this.#covers(entity, point)) continue;
      const rank = this.#rank(entity);
      if (!best || isAbove(rank, best.rank)) best = { entity, rank };
    }
    return best?.entity ?? null;
  }

  permits(entity: Entity | null, permission: Permission): boolean {
    return entity === null || this.#get('Interactive', permission, entity) === 1;
  }

  /** A number that stands for the entity only as long as it lives. */
  refer(entity: Entity | null): number {
    return entity === null ? 0 : referTo(this.#generations, entity);
  }

  isInteractive(reference: number): boolean {
    const entity = follow(this.#generations, reference);
    return (
      entity !== null && this.#has('Interactive', entity) && !this.#has('UnderOverlay', entity) && this.#isSeen(entity)
    );
  }

  #onScreen(entity: Entity, screen: Vec2): Vec2 | undefined {
    const camera = this.#tiedTo(entity);
    const viewport = this.#viewportOf(camera);
    if (camera !== null && !(viewport && viewportAt([viewport], screen))) return undefined;
    return this.locate(screen, null, entity);
  }

  #covers(entity: Entity, point: Vec2): boolean {
    const at = (field: string): number => this.#get('Transform', field, entity);
    const [right, down, rotation] = [point.x - at('x'), point.y - at('y'), at('rotation')];
    const [along, across] = rotation === 0 ? [1, 0] : [cos(rotation), sin(rotation)];
    const x = (right * along + down * across) / at('scaleX');
    const y = (down * along - right * across) / at('scaleY');
    const sized = this.#get('Interactive', 'radius', entity) > 0 || this.#get('Interactive', 'width', entity) > 0;
    if (sized) return LOOK_AREAS.Shape(this.#valuesOf('Interactive', entity), x, y);
    const within = (look: keyof typeof LOOK_AREAS): boolean =>
      this.#has(look, entity) && LOOK_AREAS[look](this.#valuesOf(look, entity), x, y);
    return this.#areas.some(within) || (!this.#has('Shape', entity) && this.#inPicture(entity, x, y));
  }

  #valuesOf(component: string, entity: Entity): LookValues {
    return {
      get: (field) => this.#get(component, field, entity),
      points: () => (this.#findValue(keys.field(component, 'points')) as DataRows | undefined)?.get(entity),
    };
  }

  /** Within the untrimmed frame that the sprite now shows. */
  #inPicture(entity: Entity, x: number, y: number): boolean {
    const sprite = (field: string): number => this.#get('Sprite', field, entity);
    const playing = (field: string): number => this.#get('Animation', field, entity);
    const content = this.#pictures[sprite('image')];
    const frame =
      content && framesOf(content).pick(sprite('frame'), playing('name'), playing('time'), playing('plays'));
    if (!frame) return false;
    const pivoted = sprite('anchorX') === 0.5 && sprite('anchorY') === 0.5;
    const across = (sprite('flipX') ? -x : x) / frame.width + (pivoted ? frame.pivotX : sprite('anchorX'));
    const down = (sprite('flipY') ? -y : y) / frame.height + (pivoted ? frame.pivotY : sprite('anchorY'));
    return across >= 0 && across < 1 && down >= 0 && down < 1;
  }

  #rank(entity: Entity): number[] {
    const look = LOOKS.findLastIndex((component) => this.#has(component, entity));
    const layer = this.#get('Interactive', 'layer', entity) + (look < 0 ? 0 : this.#get(LOOKS[look], 'layer', entity));
    const depth = this.#get('Sprite', 'ySort', entity) ? this.#get('Transform', 'y', entity) : -Infinity;
    return [Number(this.#has('OnScreen', entity)), layer, look, depth, entity];
  }

  #tiedTo(entity: Entity): Entity | null {
    return follow(this.#generations, this.#get('OnScreen', 'camera', entity));
  }

  #viewportOf(camera: Entity | null): Viewport | undefined {
    return camera === null ? undefined : this.#viewports.find((viewport) => viewport.camera === camera);
  }

  #placed(component: string, size: number): Entity[] {
    const [own, placed] = [this.#array(component, ''), this.#array('Transform', '')];
    const entities: Entity[] = [];
    for (let word = 0; word < wordsFor(size); word++) {
      for (let bits = own[word] & placed[word]; bits !== 0; bits &= bits - 1) {
        entities.push(32 * word + 31 - Math.clz32(bits & -bits));
      }
    }
    return entities;
  }

  #owners(): OwnerOf {
    return ownersFrom({
      player: (entity) => (this.#has('ForPlayer', entity) ? this.#get('ForPlayer', 'player', entity) : null),
      parent: (entity) => follow(this.#generations, this.#get('ChildOf', 'parent', entity)),
      camera: (entity) => this.#tiedTo(entity),
    });
  }

  #has(component: string, entity: Entity): boolean {
    return hasBit(this.#array(component, '') as Uint32Array, entity);
  }

  #get(component: string, field: string, entity: Entity): number {
    return this.#array(component, field)[entity] ?? 0;
  }

  /** A field's column, or for `''` the component's members. */
  #array(component: string, field: string): NumberArray {
    let arrays = this.#arrays.get(component);
    if (!arrays) this.#arrays.set(component, (arrays = new Map()));
    let array = arrays.get(field);
    if (!array)
      arrays.set(
        field,
        (array = this.#find(field ? keys.field(component, field) : keys.members(component)) ?? NOTHING),
      );
    return array;
  }
}
