import { builtIns } from '../../../src/core/definitions/built-ins.ts';
import { needListing } from '../../../src/core/feature-api/feature.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { listBits } from '../../../src/core/world/bits.ts';
import { Block, allocateLocal } from '../../../src/core/world/block.ts';
import { usedTable } from '../../../src/core/world/find-table.ts';
import type { World } from '../../../src/core/world/world.ts';
import { drawnComponents, pixiModules } from '../../../src/features/drawing/list-parts.ts';

/** A component, one that it does nothing without, and a third that it has to be beside for that to matter. */
const PARTNERS = [
  ...['Sprite', 'Shape', 'Text', 'NumberText', 'TileMap', 'Emitter', 'Collider', 'Velocity'].map((name) => [
    name,
    'Transform',
  ]),
  ...['RigidBody', 'RigidCollider', 'RigidRay'].map((name) => [name, 'Transform']),
  ...['Line', 'Polyline', 'Polygon', 'Arc', 'RoundedRect', 'NineSlice', 'RepeatingSprite', 'Light'].map((name) => [
    name,
    'Transform',
  ]),
  ['TextStyle', 'Text'],
  ['Animation', 'Sprite'],
  ['AnimationQueue', 'Animation'],
  ['AnimationProgress', 'Animation'],
  ['ExtraColliders', 'Collider'],
  ['PolygonCollider', 'Collider'],
  ['RigidPolygon', 'RigidCollider'],
  ['RigidBody', 'RigidCollider', 'Collider'],
];

/** What is allowed but is most likely a slip. Each has a key, which stays the same while its cause does. */
export function adviceOn(world: World, game: Game): [key: string, message: string][] {
  const list = new Block('advice', 'u32', 32, allocateLocal);
  const firstWith = (each: string[], without?: string): number | undefined => {
    const members = (names: (string | undefined)[]): Uint32Array[] =>
      names.flatMap((name) =>
        name && world.tables.has(name) ? [world.tables.get(name)?.members.past.array as Uint32Array] : [],
      );
    if (members(each).length < each.length) return undefined;
    return listBits(members(each), members([without]), (count) => list.reserve(count)) > 0 ? list.array[0] : undefined;
  };
  const listed = new Set(game.updaters.map(({ name }) => name));
  const advice = [...game.registry.runners]
    .filter((name) => !listed.has(name))
    .map((name): [string, string] => [
      name,
      `"${name}" is defined but never runs.\nList it in the game's \`updaters\` or \`actors\`, or its feature in \`features\`.`,
    ]);
  for (const [name, { parts }] of needListing.in(game.registry)) {
    const brought = [...parts.components, ...parts.steps.flatMap(({ each }) => each)];
    const inUse = brought.some((component) => firstWith([component.name]) !== undefined);
    if (!inUse || game.features.some((each) => each.name === name)) continue;
    advice.push([
      `feature ${name}`,
      `Feature "${name}" is defined but never runs.\nList it in the game's \`features\`.`,
    ]);
  }
  const isEngines = (name: string): boolean => {
    const builtIn = builtIns.in(game.registry).get(name);
    return builtIn ? usedTable(world, builtIn) !== undefined : name !== 'Light' || world.tables.has('Lighting');
  };
  for (const name of ['Polygon', 'Polyline'].filter((each) => world.tables.has(each) && isEngines(each))) {
    const rows = [...(world.tables.get(name)?.trees[0]?.past.value ?? [])];
    const [entity] =
      rows.find(
        ([, points]) => Array.isArray(points) && points.some((point?: { x?: number }) => point?.x === undefined),
      ) ?? [];
    if (entity !== undefined)
      advice.push([
        `${name} points`,
        `The ${name} of entity ${entity} has \`points\` that are left out.\nGive each as { x, y }.`,
      ]);
  }
  for (const [name, needed, ...beside] of PARTNERS.filter(([each]) => isEngines(each))) {
    const entity = firstWith([name, ...beside], needed);
    if (entity !== undefined)
      advice.push([
        `${name} ${needed}`,
        `The ${name} of entity ${entity} does nothing without a ${needed}.\nGive it one.`,
      ]);
  }
  const undrawn = [...drawnComponents.in(game.registry).values()].find(
    (each) => usedTable(world, each) && firstWith([each.name]) !== undefined,
  );
  if (undrawn && pixiModules.in(game.registry).size === 0) {
    advice.push([
      'no pixi module',
      `Nothing draws a ${undrawn.name} in this game.\nGive serve() a module that does: serve(game, { pixi: () => import('./effects') }).`,
    ]);
  }
  if (firstWith(['RigidBody']) !== undefined && !game.actors.some(({ role }) => role === 'physics')) {
    advice.push(['no physics', 'Nothing moves a RigidBody in this game.\nAdd actors: [rapier()] to defineGame().']);
  }
  return advice;
}
