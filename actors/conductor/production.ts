import type { Game } from '../../src/definitions/game.ts';
import { schedule } from '../../src/schedule/schedule.ts';
import { allocateLocal, allocateShared } from '../../src/world/block.ts';
import { createMotion } from '../../src/world/motion.ts';
import { World } from '../../src/world/world.ts';
import type { Crew } from '../protocol/crew.ts';
import { roster, type Roster } from '../protocol/roster.ts';
import type { Settings } from '../protocol/settings.ts';
import { FrameDriver } from './frame-driver.ts';
import { Lines } from './lines.ts';
import { Picture } from './picture.ts';
import { InputStage } from './stages/input.ts';
import { Physics } from './stages/physics.ts';
import { SwapStage } from './stages/swap.ts';
import { UpdaterStageWork } from './stages/updaters.ts';

/** One run of a game, put together: the world, the work of each stage, and the lines to the actors. */
export class Production {
  readonly world: World;
  readonly input: InputStage;
  readonly driver: FrameDriver;
  readonly game: Game;
  readonly #crew: Crew;
  readonly #roster: Roster;
  readonly #swap: SwapStage;
  readonly #lines: Lines;
  #picture: Picture | undefined;

  constructor(game: Game, settings: Settings, crew: Crew, failed: (error: Error) => void) {
    const steps = schedule(game);
    const world = new World(settings.seed, settings.transport === 'shared' ? allocateShared : allocateLocal);
    this.world = world;
    this.game = game;
    this.#crew = crew;
    this.#lines = new Lines(crew, settings.transport, (answer) => this.driver.deliver(answer));
    this.#roster = roster(game, settings);
    this.input = new InputStage(world);
    this.#swap = new SwapStage(world, game, () => this.#picture?.send());
    const common = {
      world,
      places: this.#roster.places,
      switchScene: (name: string): void => void (this.#swap.nextScene = name),
    };
    const builtIn = createMotion(world, 1 / game.tickRate);
    const physics = new Physics(world, Math.min(settings.threads, settings.maxWorkers));
    const stages = {
      input: this.input,
      update: new UpdaterStageWork({ ...common, stage: 'update', steps: steps.update, builtIn }),
      late: new UpdaterStageWork({ ...common, stage: 'late', steps: steps.late }),
      physicsInsert: physics.insert,
      physicsPairs: physics.pairs,
      swap: this.#swap,
    };
    this.driver = new FrameDriver({ world, stages, lines: this.#lines, deadlineMs: settings.deadlineMs, failed });
  }

  async connect(): Promise<void> {
    const [port] = await Promise.all([this.#crew.connectRenderer(), this.#lines.open(this.#roster.roles.keys())]);
    if (port) this.#picture = new Picture(this.world, port, () => this.driver.stage === 'idle');
  }

  setUp(): void {
    this.#swap.nextScene = this.game.start;
    this.#swap.commit();
  }

  close(): void {
    this.driver.halt();
    this.#picture?.close();
    this.#lines.close();
  }
}
