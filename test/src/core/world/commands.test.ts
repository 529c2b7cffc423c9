import fc from 'fast-check';
import { bool, component, data, f32, f64, i32, prefab, ref, u32, u8, type Part, type Spawned } from 'stagecue';
import { expect, it } from 'vitest';
import { registry } from '../../../../src/core/definitions/registry.ts';
import { applyCommands } from '../../../../src/core/world/apply-commands.ts';
import { bulkSpawningIn } from '../../../../src/core/world/bulk-spawning.ts';
import { CommandQueue } from '../../../../src/core/world/commands.ts';
import { hashWorld } from '../../../../src/core/world/hash.ts';
import { World } from '../../../../src/core/world/world.ts';
import { start } from '../../../games/run.ts';
import { CELLS, Cell } from '../../../games/splitting.ts';
import { add, spawn } from '../../features/bare-world.ts';

const Numbers = component('Numbers', { a: f32(), b: f64(), c: i32(), d: u32(), e: u8(), f: bool(true) });
const Link = component('Link', { to: ref(), note: data(0) });

it('gives the world that making each change at once gives, and the same past', () => {
  const command = fc.record({
    kind: fc.constantFrom('spawn', 'spawnMany', 'despawn', 'add', 'remove'),
    target: fc.integer({ min: -3, max: 6 }),
    other: fc.integer({ min: -3, max: 6 }),
    value: fc.double(),
    linked: fc.boolean(),
  });
  const property = fc.property(
    fc.array(fc.array(command, { maxLength: 20, size: 'max' }), { maxLength: 6 }),
    (ticks) => {
      const [queued, direct] = [new World(0), new World(0)];
      // So many that a swap copies single rows.
      for (const world of [queued, direct]) for (let n = 0; n < 200; n++) world.spawn();
      const queue = new CommandQueue({ numbers: 0, bytes: 0 });
      for (const commands of ticks) {
        const placeholders: Spawned[] = [];
        const entities: number[] = [];
        for (const { kind, target, other, value, linked } of commands) {
          // A negative number is one of this tick's latest spawns.
          const pick = <T>(spawns: T[], n: number): T | number => (n < 0 ? (spawns.at(n) ?? 0) : n);
          const part = (spawns: (Spawned | number)[]): Part =>
            linked
              ? Link({ to: pick(spawns, other), note: target })
              : Numbers({ a: value, b: value, c: value, d: value, e: value });
          const [later, now] = [part(placeholders), part(entities)];
          const [placeholder, entity] = [pick(placeholders, target), pick(entities, target)];
          if (kind === 'spawn') {
            placeholders.push(queue.spawn([later]));
            entities.push(spawn(direct, now));
          } else if (kind === 'spawnMany') {
            // A batch takes all its slots first, which shows only to a reference to a slot that is still free.
            placeholders.push(...bulkSpawningIn(registry).queue(queue, [prefab(later), 2]));
            entities.push(...[direct.spawn(), direct.spawn()].map((each) => add(direct, each, now)));
          } else if (kind === 'despawn') {
            queue.despawn(placeholder);
            direct.despawn(entity);
          } else if (kind === 'add') {
            queue.add(placeholder, [later]);
            if (direct.slots.alive(entity)) add(direct, entity, now);
          } else {
            queue.remove(placeholder, [now.component]);
            direct.table(now.component).clear(entity);
          }
        }
        const stream = queue.commands();
        expect(stream ? applyCommands(queued, stream, registry) : []).toEqual(entities);
        queue.clear();
        const expected = hashWorld(direct, 'now');
        expect(hashWorld(queued, 'now')).toBe(expected);
        for (const world of [queued, direct]) world.swap();
        expect(hashWorld(queued, 'past')).toBe(hashWorld(direct, 'now'));
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 150 });
});

it('keeps apart the long streams of two ranges that one worker runs', async () => {
  const sim = await start('splitting', { transport: 'shared', threads: 2, maxWorkers: 1 });
  await sim.step(4);
  expect((await sim.read(Cell)).map(({ n }) => n)).toEqual(Array.from({ length: CELLS }, (_, n) => n + 4));
});
