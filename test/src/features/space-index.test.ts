import { Collider, Transform, Velocity, past, space, updater, write, type Space } from 'stagecue';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { DeclaredData } from '../../../actors/conductor/jobs/declared-data.ts';
import type { Cue } from '../../../actors/protocol/cue.ts';
import { Replica } from '../../../actors/protocol/replica.ts';
import { CopyingFeed } from '../../../actors/transports/copying-feed.ts';
import { Feed } from '../../../actors/transports/feed.ts';
import { allocateShared } from '../../../src/core/world/block.ts';
import type { Column } from '../../../src/core/world/column.ts';
import { World } from '../../../src/core/world/world.ts';
import { GridBuilder } from '../../../src/spatial/cell-grids/grid-builder.ts';
import { gameOf, start } from '../../games/run.ts';

afterEach(() => void vi.restoreAllMocks());

/** Gives the number of colliders in each set of grids built since it was last called. */
function watchBuilds(during?: () => void) {
  const { build } = GridBuilder.prototype;
  const counts: number[] = [];
  vi.spyOn(GridBuilder.prototype, 'build').mockImplementation(function (this: GridBuilder, shapes, set) {
    if (shapes.count > 0) counts.push(shapes.count);
    build.call(this, shapes, set);
    during?.();
  });
  return () => counts.splice(0);
}

describe('the index of space', () => {
  it('is built once for all who ask, for static colliders only when they change, and not if nobody asks', async () => {
    const asker = (name: string) =>
      updater(name, {
        parallel: true,
        each: { at: past(Transform) },
        uses: { around: past(space()) },
        run: ({ around }, { tick }) => void (tick !== 3 && around.nearest({ x: 0, y: 0 })),
      });
    const shove = updater('shove', {
      uses: { at: write(Transform) },
      run: ({ at }, { tick }) => void (at.x[0] = tick < 4 ? 0 : 9),
    });
    const game = gameOf([asker('first'), asker('second'), shove], ({ spawn }) => {
      for (let n = 0; n < 3; n++) spawn(Transform(), Collider({ static: true }));
      for (let n = 0; n < 5; n++) spawn(Transform(), Collider(), Velocity({ x: 60 }));
    });
    const sim = await start(game, { threads: 2 });
    const builds = watchBuilds();
    await sim.step(2);
    builds();
    const ticks = [];
    for (let tick = 2; tick < 7; tick++) ticks.push(await sim.step().then(builds));
    expect(ticks).toEqual([[5], [], [5], [5, 3], [5]]);
  });

  /** A world in shared memory with one collider, and actors that are cued by hand. */
  function stage() {
    const world = new World(0, allocateShared);
    const around = space();
    const declared = new DeclaredData(world, updater('ask', { uses: { around }, run: () => undefined }));
    const entity = world.spawn();
    for (const component of [Transform, Collider]) {
      const table = world.table(component);
      table.members.now.array[0] = 1 << entity;
      table.members.markWritten();
    }
    world.swap();
    const moveTo = (x: number) => {
      const column = world.table(Transform).storage<Column>('x');
      column.now.array[entity] = x;
      column.markWritten();
    };
    const actor = (feed = new Feed(false), replica = new Replica()) => ({
      cue() {
        const cue: Cue = { tick: 0, stage: 'update', attempt: 0, job: 0, task: undefined };
        declared.supply(feed, 0, 0);
        feed.seal(cue);
        replica.receive(cue);
        const view = around.query.open(replica, 'now', 'ask', () => false)() as Space;
        return (x: number) => view.inRadius({ x, y: 0 }, 1);
      },
    });
    // The first question tells the conductor how much memory to lend.
    actor().cue()(0);
    return { world, moveTo, actor };
  }

  it('is shared by actors that share memory, and kept by each other one while nothing changes', () => {
    const { moveTo, actor } = stage();
    const actors = [actor(), actor(), actor(new CopyingFeed())];
    const builds = watchBuilds();
    moveTo(50);
    const askAll = () => actors.map(({ cue }) => [cue()(50), builds().length]);
    expect(askAll()).toEqual([1, 0, 1].map((built) => [[0], built]));
    expect(askAll()).toEqual([0, 0, 0].map((built) => [[0], built]));
  });

  it('is built by an actor for itself if the one at work on it does not finish', () => {
    const { moveTo, actor } = stage();
    moveTo(50);
    const [builder, waiter] = [actor().cue(), actor().cue()];
    const wait = vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
    const answers: unknown[] = [];
    const interruptions = [() => answers.push(waiter(50), wait.mock.calls.length)];
    const builds = watchBuilds(() => interruptions.pop()?.());
    expect([builder(50), ...answers]).toEqual([[0], [0], 1]);
    expect(builds()).toEqual([1, 1]);
  });

  it('is out of the reach of an actor whose tick was given up', () => {
    const { world, moveTo, actor } = stage();
    moveTo(50);
    const late = actor().cue();
    world.rollBack();
    const ask = actor().cue();
    expect([ask(0), late(50), ask(0), ask(50)]).toEqual([[0], [0], [0], []]);
  });

  it('names an unsound collider to each actor that asks', () => {
    const { moveTo, actor } = stage();
    moveTo(NaN);
    for (const ask of [actor().cue(), actor().cue()]) expect(() => ask(0)).toThrow(/Entity 0 has a collider .* at NaN/);
  });
});
