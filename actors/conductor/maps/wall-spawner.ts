import { parseSignature, type Component } from '../../../src/core/definitions/component.ts';
import type { Registry } from '../../../src/core/definitions/registry.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import { referTo } from '../../../src/core/world/reference.ts';
import type { World } from '../../../src/core/world/world.ts';
import { Collider, PolygonCollider } from '../../../src/features/collisions/collider.ts';
import { GridWall } from '../../../src/features/collisions/wall-grid.ts';
import {
  MEASURES,
  kindOf,
  type PartPattern,
  type Wall,
  type WallPatterns,
} from '../../../src/features/tile-maps/walls/wall-pattern.ts';
import { Transform } from '../../../src/features/transform/transform.ts';

/** With any of these, a collider moves or reaches beyond its box. */
const RESTLESS = ['Body', 'ChildOf', 'ExtraColliders', 'RigidBody', 'Tween', 'Velocity'];

/** Whether such a wall is a static collider that is just where its box is, and so can be found through the grid of walls. */
function staysInItsBox(pattern: readonly PartPattern[]): boolean {
  const fieldsOf = (signature: string): Record<string, unknown> | undefined => {
    const part = pattern.find((each) => each.signature === signature);
    return (
      part &&
      Object.fromEntries(parseSignature(signature)[1].map(([name], at) => [name, part.measures[at] ?? part.values[at]]))
    );
  };
  const has = (fields: Record<string, unknown> | undefined, wanted: object): boolean =>
    Object.entries(wanted).every(([name, value]) => fields?.[name] === value);
  return (
    has(fieldsOf(Transform.signature), { x: 'centerX', y: 'centerY' }) &&
    has(fieldsOf(Collider.signature), {
      width: 'width',
      height: 'height',
      radius: 0,
      offsetX: 0,
      offsetY: 0,
      static: 1,
    }) &&
    has(fieldsOf(PolygonCollider.signature) ?? { points: 'points' }, { points: 'points' }) &&
    !pattern.some(({ signature }) => RESTLESS.includes(parseSignature(signature)[0]))
  );
}

/** A saved game's pattern may be of a component that has since gained or lost fields. */
function asDefined(world: World, { components }: Registry, part: PartPattern): PartPattern {
  const [name, saved] = parseSignature(part.signature);
  const defined = [...components.values()].filter((each) => each.name === name);
  const signature =
    world.tables.get(name)?.signature ?? (components.has(part.signature) ? part : (defined.at(-1) ?? part)).signature;
  if (signature === part.signature) return part;
  const defaults = (components.get(signature) as Component | undefined)?.().values;
  const places = parseSignature(signature)[1].map((field) => saved.findIndex((each) => each.join() === field.join()));
  return {
    signature,
    values: places.map((place, at) => (place < 0 ? defaults?.[at] : part.values[place])),
    measures: places.map((place) => part.measures[place] ?? null),
  };
}

/** Makes the function that spawns a wall, given in the world's pixels, by its pattern. */
export function createWallSpawner(world: World, registry: Registry, patterns: WallPatterns): (wall: Wall) => Entity {
  const refer = (target: number): number => referTo(world.slots.generations.now.array, target);
  const current = patterns.map((pattern) => pattern.map((part) => asDefined(world, registry, part)));
  const kinds = current.map((pattern) => ({
    inGrid: staysInItsBox(pattern),
    parts: pattern.map((part) => ({
      part,
      values: [...part.values],
      measured: part.measures.flatMap((measure, at) => (measure ? { at, of: MEASURES[measure] } : [])),
    })),
  }));
  return (wall) => {
    const entity = world.spawn();
    const { inGrid, parts } = kinds[kindOf(wall)];
    for (const { part, values, measured } of parts) {
      for (const { at, of } of measured) values[at] = of(wall);
      world.table(part).set(entity, values, 0, refer);
    }
    if (inGrid) world.table(GridWall).include(entity);
    return entity;
  };
}
