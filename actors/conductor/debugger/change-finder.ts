import type { Stage } from '../../../machines/stages.ts';
import { takeCheckpoint, type Checkpoint } from '../../../src/core/record/checkpoint.ts';
import { hashWorld } from '../../../src/core/world/hash.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { ChangeLog, type Span } from './change-log.ts';
import type { LiveGame } from './parts.ts';
import { Replay } from './replay.ts';
import type { NotedChange, Subject } from './subjects.ts';

const MAX_LOGS = 16;
/** A plot grows at both ends, and the replay goes back and forth between them. */
const MAX_RESUME_POINTS = 3;

function explained(error: Error, tick: number): Error {
  if (error.name === 'GameError') return error;
  return new GameError(
    `Tick ${tick} failed as it was replayed to find the changes in it: ${error.message}\n` +
      'If it did not fail in the game, that is not deterministic: `stagecue check` finds the cause.',
  );
}

/** Fills logs by replaying ticks, one piece of work at a time, and keeps them true as the game's history changes. */
export class ChangeFinder {
  readonly #live: LiveGame;
  /** The latest to be asked for is last. */
  readonly #logs = new Map<string, ChangeLog>();
  #replay: Replay | undefined;
  /** Where the replay was before its last jumps. */
  #resumePoints: Checkpoint[] = [];
  /** The replay's world is the game's only as far as the start of this tick. */
  #trueUpTo = -1;
  #work: Promise<void> = Promise.resolve();
  #closed = false;

  constructor(live: LiveGame) {
    this.#live = live;
    live.parts.history.onChange = (tick): void => {
      for (const log of this.#logs.values()) log.forgetFrom(tick);
      this.#resumePoints = this.#resumePoints.filter((point) => point.tick <= tick);
      this.#trueUpTo = Math.min(this.#trueUpTo, tick);
    };
  }

  logOf(key: string, subject: () => Subject): ChangeLog {
    const logs = this.#logs;
    const log = logs.get(key) ?? new ChangeLog(subject());
    logs.delete(key);
    logs.set(key, log);
    if (logs.size > MAX_LOGS) {
      const [[oldest, dropped]] = logs;
      dropped.forgetFrom(-1);
      logs.delete(oldest);
    }
    log.forgetBefore(this.#live.parts.history.first);
    return log;
  }

  /** Replays a span for a log, or as much of it as `ms` allow. A failure is left in the log. */
  fill(log: ChangeLog, span: Span, ms: number): Promise<void> {
    return this.#inTurn(log, span[0], async (replay) => {
      const deadline = performance.now() + ms;
      const [gap] = log.gapsIn(span);
      if (!gap || !(await this.#approach(replay, gap[0], deadline))) return;
      do {
        const { tick } = replay.world;
        const [start, changes] = await this.#watch(replay, log.subject, () => replay.runTick());
        if (!this.#isTrue(replay)) return;
        this.#compareWithLive(replay);
        log.add(tick, start, changes);
      } while (replay.world.tick < gap[1] && performance.now() < deadline);
    });
  }

  /** The same for the stages that have run of a tick that has never ended. */
  fillUnfinished(log: ChangeLog, tick: number, stage: Stage, ms: number): Promise<void> {
    return this.#inTurn(log, tick, async (replay) => {
      if (!(await this.#approach(replay, tick, performance.now() + ms))) return;
      const [, changes] = await this.#watch(replay, log.subject, () => replay.runPartOfTick(stage));
      if (tick < this.#trueUpTo) log.unfinished = { tick, stage, changes };
    });
  }

  /** The generation of a slot as a tick that is kept began. */
  async generationAt(entity: number, tick: number): Promise<number> {
    let generation: number | undefined;
    const outcome: Pick<ChangeLog, 'problem'> = { problem: undefined };
    while (generation === undefined && !outcome.problem) {
      this.#live.parts.history.checkKept('The option `tick`', tick);
      await this.#inTurn(outcome, tick, async (replay) => {
        if (await this.#approach(replay, tick, Infinity))
          generation = replay.world.slots.generations.past.array[entity] ?? 0;
      });
    }
    if (outcome.problem) throw outcome.problem.error;
    return generation as number;
  }

  close(): void {
    this.#closed = true;
    this.#live.parts.history.onChange = undefined;
    this.#dropReplay();
  }

  #inTurn(log: Pick<ChangeLog, 'problem'>, tick: number, work: (replay: Replay) => Promise<void>): Promise<void> {
    const attempt = async (): Promise<void> => {
      let opened = false;
      try {
        if (!this.#closed) this.#replay ??= await Replay.open(this.#live);
        if (this.#closed) throw new GameError('The engine was stopped, or the inspector was closed.');
        opened = true;
        await work(this.#replay as Replay);
      } catch (error) {
        const at = Math.max(tick, this.#replay?.world.tick ?? tick);
        // A tick whose input has changed meanwhile is no longer the game's.
        if (!opened || this.#closed || at < this.#trueUpTo)
          log.problem = { tick: at, error: explained(error as Error, at) };
        this.#dropReplay();
      }
    };
    return (this.#work = this.#work.then(attempt));
  }

  #dropReplay(): void {
    this.#replay?.close();
    this.#replay = undefined;
    this.#resumePoints = [];
    this.#trueUpTo = -1;
  }

  #isTrue({ world }: Replay): boolean {
    return world.tick <= this.#trueUpTo && world.tick >= this.#live.parts.history.first;
  }

  /** Takes the replay towards the start of a tick by the shortest way, and gives whether it is there. */
  async #approach(replay: Replay, tick: number, deadline: number): Promise<boolean> {
    const { history } = this.#live.parts;
    if (tick < history.first || tick > history.end) return false;
    const { world } = replay;
    const start = this.#resumePoints.reduce(
      (best, point) => (point.tick > best.tick && point.tick <= tick ? point : best),
      history.checkpointFor(tick),
    );
    if (!this.#isTrue(replay) || world.tick > tick || world.tick < start.tick) {
      const others = this.#resumePoints.filter((point) => point !== start);
      this.#resumePoints = this.#isTrue(replay) ? [...others, takeCheckpoint(world)].slice(-MAX_RESUME_POINTS) : others;
      this.#trueUpTo = Infinity;
      await replay.jumpTo(start);
    }
    while (world.tick < tick && this.#isTrue(replay)) {
      await replay.runTick();
      if (performance.now() > deadline) break;
    }
    return world.tick === tick && this.#isTrue(replay);
  }

  async #watch(replay: Replay, subject: Subject, run: () => Promise<void>): Promise<[unknown, NotedChange[]]> {
    const changes: NotedChange[] = [];
    const start = subject.begin(replay.world);
    replay.onWork = (done): void => subject.check(replay.world, done, changes);
    await run().finally(() => (replay.onWork = undefined));
    return [start, changes];
  }

  /** The ticks since the last mark have no hash to go by but that of a game at rest. */
  #compareWithLive(replay: Replay): void {
    const { world, engine } = this.#live.parts;
    if (world.tick === replay.world.tick && engine.state === 'paused') replay.compare(hashWorld(world, 'past'));
  }
}
