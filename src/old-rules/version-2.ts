// Frozen: recordings of rules 1 and 2 replay to their hashes only while this does just what it does.
import type { World } from '../core/world/world.ts';

const BODY = [
  ...['mass', 'gravityScale', 'bounce', 'friction'].map((field) => [field, 'f32']),
  ...[
    ['onFloor', 'bool'],
    ['onCeiling', 'bool'],
    ['onWall', 'i32'],
    ['floor', 'ref'],
  ],
];
const SIGNATURE = JSON.stringify(['Body', BODY]);
/** What today's has in place of the closing brackets. A game's own `Body` has not. */
const ADDED = `${SIGNATURE.slice(0, -2)},["squeezed","bool"]`;

/** While the world runs under those rules, `Body` is hashed without the fields that it has gained. */
export function hashAsBefore(world: World): void {
  world.asHashed = (table) =>
    world.rules.now.value <= 2 && table.signature.startsWith(ADDED)
      ? { signature: SIGNATURE, members: table.members, fields: table.fields.slice(0, BODY.length) }
      : table;
}
