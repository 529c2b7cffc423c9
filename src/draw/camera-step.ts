import { Camera } from '../components/camera.ts';
import type { Entity } from '../definitions/entity.ts';
import type { View } from '../definitions/view.ts';
import { exp } from '../math/exp.ts';
import { clamp } from '../math/scalar.ts';
import { cos, sin } from '../math/trig.ts';
import { hasBit } from '../world/bits.ts';
import type { Column } from '../world/column.ts';
import { follow } from '../world/reference.ts';
import type { World } from '../world/world.ts';
import { cameraValues } from './camera-values.ts';
import { viewportOf } from './cameras.ts';
import { watchPlaced, type PlacedEntities } from './placed-entities.ts';
import { teleports } from './teleports.ts';

type Size = Pick<View, 'width' | 'height'>;

/** A shake of fewer pixels than this has ended. */
const STILL = 0.05;
const AXES = [
  { axis: 'x', deadZone: 'deadZoneWidth', from: 'boundsX', length: 'boundsWidth' },
  { axis: 'y', deadZone: 'deadZoneHeight', from: 'boundsY', length: 'boundsHeight' },
] as const;

function remainder(halfLife: number, dt: number): number {
  return halfLife > 0 ? exp((-Math.LN2 * dt) / halfLife) : 0;
}

function put(column: Column, entity: Entity, value: number): void {
  if (!Number.isFinite(value) || column.now.array[entity] === Math.fround(value)) return;
  column.now.array[entity] = value;
  column.markWritten();
}

/** Half the size of the upright box around what a camera shows. */
function reachOf(placed: PlacedEntities, entity: Entity, view: Size): { x: number; y: number } {
  const { width, height, rotation, zoom } = viewportOf(cameraValues(placed, entity, 'now'), view);
  const [along, across] = [Math.abs(cos(rotation) / zoom), Math.abs(sin(rotation) / zoom)];
  return { x: (width * along + height * across) / 2, y: (width * across + height * along) / 2 };
}

function stepCamera(world: World, placed: PlacedEntities, entity: Entity, dt: number, view: Size): void {
  const { table, transform } = placed;
  const read = (field: keyof typeof Camera.fields): number => table.storage<Column>(field).now.array[entity];
  const target = follow(world.slots.generations.now.array, read('follow'));
  // A new camera starts on its target, and one whose target teleports goes with it.
  const cut = !hasBit(table.members.past.array, entity) || (target !== null && teleports(world, target));
  for (const { axis, deadZone, from, length } of AXES) {
    const column = transform.storage<Column>(axis);
    let place = column.now.array[entity];
    if (target !== null && transform.has(target)) {
      const aim = column.now.array[target];
      const slack = Math.max(0, read(deadZone) / 2);
      const goal = clamp(place, aim - slack, aim + slack);
      place = cut || !Number.isFinite(place) ? aim : goal + (place - goal) * remainder(read('smoothing'), dt);
    }
    if (read(length) > 0) {
      const reach = Math.min(reachOf(placed, entity, view)[axis], read(length) / 2);
      place = clamp(place, read(from) + reach, read(from) + read(length) - reach);
    }
    put(column, entity, place);
  }
  if (read('shake') !== 0 && read('shakeFade') > 0) {
    const shake = read('shake') * remainder(read('shakeFade'), dt);
    put(table.storage<Column>('shake'), entity, shake > STILL ? shake : 0);
  }
}

/** Makes the built-in step in which each camera follows its target, keeps to its bounds and calms its shake. */
export function createCameraStep(world: World, dt: number, view: Size): () => void {
  const find = watchPlaced(world, Camera);
  return () => {
    const placed = find();
    if (placed) for (const entity of placed.entities) stepCamera(world, placed, entity, dt, view);
  };
}
