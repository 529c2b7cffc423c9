// The real output of a client, round a bare world whose ticks are a script that a rollback can replace.
import { defineGame, sound, type Part } from 'stagecue';
import { DrawListSender } from '../../../actors/conductor/output/draw-list-sender.ts';
import { OnlineOutput } from '../../../actors/conductor/online/output/index.ts';
import { SoundOutput } from '../../../actors/conductor/output/sound-output.ts';
import { DeviceInput } from '../../../actors/conductor/tick/input/device-input.ts';
import { SwapStage, type SwapOptions } from '../../../actors/conductor/tick/swap-stage.ts';
import { SoundLog } from '../../../actors/hosts/node/sound-log.ts';
import type { Sounds } from '../../../actors/protocol/assets.ts';
import { openList } from '../../../actors/renderer/list/open-list.ts';
import { ParticleGroups } from '../../../actors/renderer/particles/particle-groups.ts';
import type { Emission } from '../../../src/core/definitions/event.ts';
import { takeCheckpoint, type Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { RecentCheckpoints } from '../../../src/core/record/recent-checkpoints.ts';
import { restoreCheckpoint } from '../../../src/core/record/restore.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import { NO_EVENTS, type World } from '../../../src/core/world/world.ts';
import type { DrawList } from '../../../src/features/drawing/draw-list.ts';
import { stepperOf, worldOf } from '../../src/features/bare-world.ts';

export const [bang, drone] = [sound('online bang', 'bang.wav'), sound('online drone', 'drone.wav')];

export type Script = (context: { world: World; tick: number; emit(emission: Emission): void }) => unknown;

export function scriptedClient(entities: Part[][], first: Script = () => undefined, viewer: number | null = 0) {
  const game = defineGame({ scenes: { only: { assets: [bang, drone], setup() {} } }, start: 'only', updaters: [] });
  const world = worldOf(...entities);
  const steps = (['advance', 'place', 'finish'] as const).map((phase) => stepperOf(world, phase));
  steps[1]();
  world.swap();
  const log = new SoundLog(assetsOf(game));
  const told: Sounds[] = [];
  const soundOutput = new SoundOutput({
    ...{ world, game, present: () => [bang.id, drone.id], running: () => true },
    hear: (sounds) => (told.push(sounds), log.hear(sounds)),
  });
  const display = { hear: () => undefined, takeDue: () => world.tick };
  let resting = true;
  const drawLists = new DrawListSender(
    world,
    game,
    () => resting,
    () => display as never,
  );
  const none = () => undefined;
  const parts = { scenes: { endTick: () => false }, loadResults: { updateCache: none } } as unknown as SwapOptions;
  const swap = new SwapStage({ ...parts, world, drawLists, soundOutput, tickEnding: none, tickEnded: none });
  const devices = new DeviceInput(world, game, undefined);
  const output = viewer === null ? undefined : new OnlineOutput({ world, game, drawLists, soundOutput, swap, devices });
  if (output) output.viewer = viewer!;

  const lists: DrawList[] = [];
  const held: ArrayBuffer[] = [];
  const particles = new ParticleGroups(1 / 60, 256);
  const seen = new Set<object>();
  const renderer = {
    keeps: true,
    draws: true,
    givesBack: true,
    saysStill: false,
    groups: [] as ReturnType<ParticleGroups['advance']>,
  };
  const port = {
    onmessage: (_: { data: unknown }) => {},
    postMessage(sent: DrawList) {
      held.push(sent.buffer);
      if (!renderer.keeps) return;
      const list = structuredClone(sent);
      lists.push(list);
      particles.listArrived(list);
      if (renderer.draws) renderer.groups = particles.advance(list, openList(list).emitters!);
      for (const group of renderer.groups) for (const particle of group.particles) seen.add(particle);
    },
  };
  drawLists.connect(port as unknown as MessagePort);
  output?.jumped();
  swap.arrive();

  const recent = new RecentCheckpoints(world);
  let script = first;
  const runTick = () => {
    recent.keep();
    resting = false;
    for (const events of world.events.values()) events.set(NO_EVENTS);
    const emit = ({ event, payload }: Emission) => {
      const events = world.eventLists(event);
      events.set({ ...NO_EVENTS, update: [...events.now.value.update, payload] });
    };
    script({ world, tick: world.tick, emit });
    for (const step of steps) step();
    swap.close();
    // They come back while a tick is under way, so that no list is sent between ticks.
    const stillAt = renderer.saysStill ? lists.at(-1)?.tick : undefined;
    if (renderer.givesBack) for (const buffer of held.splice(0)) port.onmessage({ data: { buffer, stillAt } });
    resting = true;
  };
  return {
    ...{ world, lists, told, renderer, devices, output: output! },
    runTo(tick: number) {
      while (world.tick < tick) runTick();
    },
    rollBack(tick: number, next: Script = script) {
      const present = world.tick;
      script = next;
      output!.rollingBack(tick);
      recent.restore(tick);
      drawLists.muted = true;
      while (world.tick < present) runTick();
      drawLists.muted = false;
      output!.caughtUp();
    },
    snapshot: () => takeCheckpoint(world),
    jumpTo(checkpoint: Checkpoint) {
      restoreCheckpoint(world, checkpoint);
      recent.clear();
      output!.jumped();
      swap.arrive();
    },
    heard: () => log.take(),
    /** Every particle that has been drawn. */
    particles: () => [...seen] as { x: number }[],
    /** The shapes of the latest list. */
    shapes(list = lists.at(-1)!) {
      const { space, now, past, look } = openList(list).shapes!;
      const pose = (side: typeof now, row: number) => ({
        x: side.x[row],
        y: side.y[row],
        rotation: side.rotation[row],
      });
      return Array.from(space.keys())
        .filter((row) => space[row] !== 0)
        .map((row) => ({ row, ...pose(now, row), past: pose(past, row), color: look.color[row], space: space[row] }));
    },
  };
}
