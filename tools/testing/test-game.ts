import { onTestFinished } from 'vitest';
import {
  openSimulation,
  type GameSource,
  type SimulateOptions,
  type Simulation,
} from '../../actors/hosts/node/simulate.ts';
import type { Status } from '../../actors/protocol/status.ts';
import { STAGES, type Stage } from '../../machines/stages.ts';
import { defineGame, type GameOptions } from '../../src/core/game/game.ts';
import type { Scene } from '../../src/core/game/scene.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';
import { checkWhole, shown, suggest } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { changeQueries, type ChangeQueries } from './change-queries.ts';
import { planScript, type ScriptStep } from './script/plan-script.ts';
import { FrameTrace } from './trace.ts';

/** What `testGame` gives: a simulation that is stopped when the test ends. */
export interface TestGame extends Simulation, ChangeQueries {
  /** Steps until that stage has next run. */
  stepTo(stage: Stage): Promise<void>;
  /** Steps by tick until the condition holds, and gives how many ticks that took. Rejects after `maxTicks`. */
  stepUntil(condition: (game: TestGame) => boolean | Promise<boolean>, maxTicks?: number): Promise<number>;
  /** Plays the steps one after another, and lets go of their keys. */
  script(...steps: ScriptStep[]): Promise<void>;
  /** Steps some ticks, and gives what happened in them. */
  trace(ticks?: number): Promise<FrameTrace>;
}

function notReached(what: string, { scene, overlays }: Status, neverRan: readonly string[], hint?: string): GameError {
  if (hint) return new GameError(`${what}. ${hint}`);
  const quoted = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(', ');
  const over = overlays.length > 0 ? `, under the overlay ${quoted(overlays.slice(-1))}` : '';
  const idle = neverRan.length > 0 ? `These updaters never ran: ${quoted(neverRan)}.` : 'Every updater has run.';
  const fixes =
    (over && ', close the overlay') + (neverRan.length > 0 ? ', check which scenes list those updaters' : '');
  return new GameError(
    `${what}. The game is in scene "${scene}"${over}. ${idle}\n` +
      `Give the input that leads there${fixes}, or allow more ticks.`,
  );
}

/** Starts a game as `simulate` does, and stops it when the test ends. `threads` is 2, so that a trace is the same on any machine. */
export async function testGame(source: GameSource, options: SimulateOptions = {}): Promise<TestGame> {
  const { sim, call } = await openSimulation(source, { threads: 2, ...options }, { development: true });
  onTestFinished(() => sim.stop());
  const timedOut = async (what: string, ticks: number, hint?: string): Promise<Error> =>
    notReached(`${what} within ${ticks} ticks`, await sim.status(), await call('neverRan'), hint);
  const game: TestGame = {
    ...sim,
    ...changeQueries(call, timedOut),
    async stepTo(stage) {
      if (!STAGES.includes(stage))
        throw new GameError(`There is no stage ${shown(stage)}.\n${suggest(String(stage), STAGES)}`);
      while ((await sim.stepStage()) !== stage);
    },
    async stepUntil(condition, maxTicks = 3600) {
      checkWhole('`maxTicks`', maxTicks, 0, Number.MAX_SAFE_INTEGER);
      for (let ticks = 0; ; ticks++) {
        if (await condition(game)) return ticks;
        if (ticks === maxTicks) throw await timedOut('The condition did not hold', maxTicks);
        await sim.step();
      }
    },
    async script(...steps) {
      for (const [begin, ticks] of planScript(sim.keyboard, steps)) {
        begin();
        await sim.step(ticks);
      }
    },
    async trace(ticks = 1) {
      await call('trace', true);
      await sim.step(ticks);
      return new FrameTrace(await call('trace', false));
    },
  };
  return game;
}

export type UpdaterWorld = Scene & Pick<GameOptions, 'input' | 'tickRate'> & Pick<SimulateOptions, 'seed' | 'threads'>;

/** Starts a world that holds only what `setup` spawns, and in which only this updater and the engine's own steps run. */
export function testUpdater(
  updater: Updater,
  { input, tickRate, seed, threads = 2, ...scene }: UpdaterWorld = {},
): Promise<TestGame> {
  const game = defineGame({
    input,
    tickRate,
    updaters: [{ ...updater, after: [] }],
    scenes: { test: scene },
    start: 'test',
  });
  return testGame(game, { seed, threads });
}
