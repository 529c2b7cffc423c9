import type { Game } from '../../src/definitions/game.ts';
import { Fault, GameError } from '../../src/errors.ts';
import { BEFORE_SETUP, type Checkpoint } from '../../src/record/checkpoint.ts';
import { History } from '../../src/record/history.ts';
import { loadFirstRules } from '../../src/record/old-rules/index.ts';
import { restoreCheckpoint } from '../../src/record/restore.ts';
import type { Tape } from '../../src/record/tape.ts';
import { overlayOnlyWarnings, runsIn } from '../../src/scenes/own-updaters.ts';
import { schedule } from '../../src/schedule/schedule.ts';
import { allocateLocal, allocateShared } from '../../src/world/block.ts';
import { World } from '../../src/world/world.ts';
import type { Crew } from '../protocol/crew.ts';
import { roster, type Roster } from '../protocol/roster.ts';
import { INJECTED, isHarm } from '../protocol/sabotage.ts';
import type { Settings } from '../protocol/settings.ts';
import { Backups } from './backups.ts';
import type { Job } from './job.ts';
import { Lines } from './lines.ts';
import { Holdup, PatientDriver } from './patient-driver.ts';
import { Picture } from './picture.ts';
import { Saboteur } from './saboteur.ts';
import { assetsPresent } from './scene-state.ts';
import { Soundtrack } from './soundtrack.ts';
import { Arrivals } from './stages/arrivals.ts';
import { Devices } from './stages/input.ts';
import { Outside } from './stages/outside.ts';
import { Physics } from './stages/physics.ts';
import { Readers } from './stages/readers.ts';
import { createSceneStages } from './stages/scene-stages.ts';
import { Scenes } from './stages/scenes.ts';
import { Services } from './stages/services.ts';
import { SwapStage } from './stages/swap.ts';
import { Stock } from './stock.ts';
import { Supervisors } from './supervisors.ts';
import { Trace } from './trace.ts';
import { UnhittableReport } from './unhittable-report.ts';
import { Warnings } from './warnings.ts';
import { Witness } from './witness.ts';

/** One run of a game, put together: the world, its history, the work of each stage, and the actors' supervisors. */
export class Production {
  readonly game: Game;
  readonly world: World;
  readonly history: History;
  readonly devices: Devices;
  readonly outside: Outside;
  readonly stock: Stock;
  readonly arrivals: Arrivals;
  readonly scenes: Scenes;
  readonly services: Services;
  readonly soundtrack: Soundtrack | undefined;
  readonly driver: PatientDriver;
  readonly picture: Picture;
  readonly supervisors: Supervisors;
  readonly saboteur = new Saboteur((answer) => this.driver.deliver(answer));
  readonly trace = new Trace();
  readonly witness: Witness;
  readonly roster: Roster;
  /** The updaters that have run. */
  readonly everRan = new Set<string>();
  readonly #crew: Crew;
  readonly #giveUp: (error: Error) => void;
  readonly #swap: SwapStage;
  readonly #lines: Lines;
  readonly #backups: Backups;
  readonly #unhittable: UnhittableReport;

  constructor(game: Game, settings: Settings, crew: Crew, giveUp: (error: Error) => void) {
    const steps = schedule(game);
    const world = new World(settings.seed, settings.transport === 'shared' ? allocateShared : allocateLocal);
    this.game = game;
    this.world = world;
    this.history = new History(world, game, settings.keptTicks);
    this.witness = new Witness(world);
    this.roster = roster(game, settings);
    this.devices = new Devices(world, game, () => this.stock.pictures());
    this.stock = new Stock(game, crew);
    this.arrivals = new Arrivals(world, game, this.history, this.stock);
    const warnings = new Warnings();
    this.#unhittable = new UnhittableReport(world, game, warnings);
    const readers = new Readers(world, game, warnings);
    const { development } = settings;
    const covered = (overlay: string, depth: number): void => {
      if (depth === 1) readers.sceneCovered(runsIn(game, world.scene.now.value, false));
      if (development) for (const message of overlayOnlyWarnings(game, overlay)) warnings.warn(message);
    };
    this.scenes = new Scenes({ world, game, arrivals: this.arrivals, stock: this.stock, covered });
    this.services = new Services({
      ...{ world, game, crew, history: this.history, saboteur: this.saboteur, deadlineMs: settings.deadlineMs },
      development,
      overlay: () => this.scenes.overlay,
      failed: (fault, hopeless) =>
        hopeless ? this.supervisors.giveUp(fault.actor as string, fault) : this.fail(fault),
    });
    this.outside = new Outside(world, this.history, [this.devices, this.arrivals, this.services]);
    this.soundtrack = Soundtrack.for({
      world,
      game,
      present: () => assetsPresent(game, world.scene.now.value, this.arrivals.state.now.value),
      hear: (sounds) => crew.hear(sounds),
    });
    this.picture = new Picture(world, () => this.driver.stage === 'idle');
    this.#crew = crew;
    this.#giveUp = giveUp;
    this.#lines = new Lines(crew, settings.transport, (answer) => this.saboteur.receive(answer));
    this.#backups = new Backups(this.history);
    this.#swap = new SwapStage(this);
    this.supervisors = new Supervisors({
      replace: (actor) => this.#replace(actor),
      switchOff: settings.onRepeatedFault === 'switchOff' ? (updater): void => this.#switchOff(updater) : undefined,
      giveUp,
    });
    const physics = new Physics(world, Math.min(settings.threads, settings.maxWorkers));
    const cast = { places: this.roster.places, witness: this.witness, readers, everRan: this.everRan };
    const stages = {
      input: { open: (): readonly Job[] => this.#startTick(), close: (): void => this.outside.close() },
      ...createSceneStages({ world, game, steps, physics, ...cast, overlay: () => this.scenes.overlay }),
      swap: { open: (): [] => [], close: (): void => this.#endTick() },
    };
    world.settleStores();
    const { saboteur, trace } = this;
    const failed = (error: Error): void => this.fail(error);
    this.driver = new PatientDriver({
      world,
      stages,
      lines: this.#lines,
      saboteur,
      trace,
      development,
      deadlineMs: settings.deadlineMs,
      pageIsFree: crew.responsive,
      failed,
    });
  }

  async connect(): Promise<void> {
    const cued = [...this.roster.roles].flatMap(([actor, role]) => (role === 'service' ? [] : actor));
    const services = this.services.couriers.map((courier) => courier.connect());
    await Promise.all([this.#connectRenderer(), this.#lines.open(cued), ...services]);
  }

  /** Sets up the first scene, or takes up a stretch of an earlier run at its start, once the assets are there. */
  async setUp(tape?: Partial<Tape>): Promise<void> {
    const rules = tape?.start ? tape.start.values.rules : tape?.rules;
    if (rules === 1) this.scenes.firstRules = await loadFirstRules();
    await this.stock.require(this.scenes.assetsFor(tape?.start));
    if (tape?.start) {
      this.jumpTo(tape.start);
    } else {
      if (this.history.revision > 0) this.jumpTo(BEFORE_SETUP);
      if (tape?.seed !== undefined) this.world.seed.set(tape.seed);
      if (tape?.rules !== undefined) this.world.rules.set(tape.rules);
      this.#swap.begin();
    }
    this.history.begin(!tape?.start, tape);
    this.openFuture();
  }

  /** The ticks from here on are new ones, and will be heard. */
  openFuture(): void {
    if (this.soundtrack) this.soundtrack.unheard = this.world.tick;
  }

  /** Call when the world has been set up, or has come to another time. */
  arrive(): void {
    this.#swap.arrive();
  }

  /** No actor may be at work, though a tick may be half done. */
  jumpTo(checkpoint: Checkpoint): void {
    this.abort();
    restoreCheckpoint(this.world, checkpoint);
    this.picture.send();
  }

  /** Gives up the tick under way, if there is one. */
  abort(): void {
    this.driver.abort();
  }

  /** Hands a failure to the supervisor of the actor to blame, and runs the tick again if that lets the game go on. */
  fail(error: Error): void {
    if (error instanceof Holdup) return this.driver.waitOut(error, this.#giveUp);
    const { actor } = error as Fault;
    // The conductor's own work would fail again in just the same way, and a mistake in what is drawn is still there.
    const hopeless = actor === 'conductor' || (actor === 'renderer' && error.cause instanceof GameError);
    if (!(error instanceof Fault) || actor === undefined || hopeless) return this.#giveUp(error);
    const inBarrier = this.#lines.has(actor);
    const { tick } = this.world;
    this.trace.note({ type: 'fault', tick, stage: this.driver.stage, actor, updater: error.updater });
    const retry = inBarrier ? this.driver.suspend() : undefined;
    this.supervisors.fail(actor, error, tick, inBarrier);
    if (this.supervisors.stateOf(actor) !== 'givenUp') retry?.();
  }

  /** Tells a host that can outlive the conductor how far the game has come. */
  backUp(): void {
    this.#crew.keep?.(this.#backups.next(this.world.tick, [this.devices.consumed, this.outside.consumed]));
  }

  close(): void {
    this.driver.halt();
    this.stock.keepOnly([]);
    this.saboteur.close();
    this.picture.close();
    this.#lines.close();
    for (const courier of this.services.couriers) courier.close();
  }

  #startTick(): readonly Job[] {
    const obstacle = this.arrivals.obstacle() ?? this.services.obstacle(this.arrivals.patient);
    if (obstacle) throw new Holdup(obstacle);
    return this.outside.open();
  }

  #endTick(): void {
    const { tick } = this.world;
    // No actor is cued in this stage, so a fault injected here is the loss of one at that moment.
    const injection = this.saboteur.strike(tick, 'swap');
    if (injection && isHarm(injection.kind)) {
      const actor = injection.actor ?? this.roster.places[0]?.[0] ?? 'input';
      throw new Fault(`The worker of "${actor}" failed: ${INJECTED}`, { actor, stage: 'swap', tick });
    }
    if (this.trace.events) this.#noteBusy();
    this.#unhittable.tickEnding();
    this.services.collect();
    this.#swap.commit();
    this.world.tick++;
    this.supervisors.tickEnded(tick);
    this.history.tickEnded();
    this.services.dispatch();
  }

  /** The actors that are at work outside the barrier. */
  #noteBusy(): void {
    const busy = this.services.couriers.flatMap((courier) => (courier.hasWorked() ? courier.actor : []));
    if (this.arrivals.busy) busy.push('loader');
    for (const actor of busy) this.trace.note({ type: 'busy', tick: this.world.tick, stage: 'swap', actor });
  }

  #switchOff(updater: string): void {
    const { tick } = this.world;
    this.history.amend(tick, { off: [...(this.history.inputs.get(tick)?.off ?? []), updater] });
    this.history.invalidate(tick);
  }

  async #replace(actor: string): Promise<void> {
    if (this.#lines.has(actor)) return this.#lines.replace(actor);
    const courier = this.services.couriers.find((each) => each.actor === actor);
    await (courier ? courier.replace() : this.#crew.replace(actor));
    if (actor === 'renderer') await this.#connectRenderer();
  }

  async #connectRenderer(): Promise<void> {
    const port = await this.#crew.connectRenderer();
    if (port) this.picture.connect(port);
  }
}
