import type { Game } from '../../src/core/game/game.ts';
import { History } from '../../src/core/record/history.ts';
import { runsIn } from '../../src/core/scenes/own-updaters.ts';
import { schedule } from '../../src/core/schedule/schedule.ts';
import { allocateLocal, allocateShared } from '../../src/core/world/block.ts';
import { World } from '../../src/core/world/world.ts';
import type { Fault } from '../../src/errors/errors.ts';
import type { ConductorHost } from '../protocol/conductor-host.ts';
import type { Connection } from '../protocol/cue.ts';
import { placeActors } from '../protocol/placement.ts';
import type { Settings } from '../protocol/settings.ts';
import type { InspectionOptions } from './inspection/index.ts';
import { Channels } from './jobs/channels.ts';
import { Trace } from './jobs/trace.ts';
import { Warnings } from './jobs/warnings.ts';
import type { MatchParts } from './online/parts.ts';
import type { OptionalParts } from './optional-parts.ts';
import { DisplayLink } from './output/display-link.ts';
import { DrawListSender } from './output/draw-list-sender.ts';
import type { SoundOutput } from './output/sound-output.ts';
import { SceneWorkers } from './placement/scene-workers.ts';
import type { OfflinePlayers } from './players/offline-players.ts';
import type { Saving } from './saves/index.ts';
import { NO_ASSETS, type AssetCache } from './scenes/asset-cache.ts';
import { LoadResults } from './scenes/load-results.ts';
import { assetsPresent } from './scenes/scene-state.ts';
import { SceneSwitcher } from './scenes/scene-switcher.ts';
import { ActorConnections } from './supervision/actor-connections.ts';
import type { InjectorSlot } from './supervision/fault-injector.ts';
import { retryTick } from './supervision/retry-tick.ts';
import { Supervisors } from './supervision/supervisors.ts';
import { EngineDriver } from './tick/engine-driver.ts';
import { FrameDriver } from './tick/frame-driver.ts';
import { DeviceInput } from './tick/input/device-input.ts';
import { InputStage } from './tick/input/input-stage.ts';
import type { ScreenInput } from './tick/input/screen-input.ts';
import { Playback } from './tick/playback.ts';
import { createSceneStages } from './tick/scene-stages.ts';
import { SwapStage } from './tick/swap-stage.ts';
import { Readers } from './tick/updaters/readers.ts';
import type { AuditSlot } from './tick/updaters/write-audit.ts';
import { Backups } from './time-travel/backups.ts';
import { loadSavedFiles } from './time-travel/load-saved-files.ts';
import { TimeTravel } from './time-travel/time-travel.ts';

type MatchOnly = 'picking' | 'loadResults' | 'services' | 'drawLists';

/** What the conductor's calls reach. No part is given this: each gets what it needs. */
export interface ConductorParts extends InspectionOptions, Pick<MatchParts, MatchOnly> {
  readonly devices: DeviceInput;
  readonly players: OfflinePlayers | undefined;
  readonly screen: ScreenInput | undefined;
  readonly inputStage: InputStage;
  readonly cache: AssetCache;
  readonly scenes: SceneSwitcher;
  readonly sceneWorkers: SceneWorkers;
  readonly soundOutput: SoundOutput | undefined;
  readonly saves: Saving | undefined;
  readonly swap: SwapStage;
  readonly playback: Playback;
  readonly timeTravel: TimeTravel;
  readonly audit: AuditSlot;
  /** The updaters that have run. */
  readonly everRan: ReadonlySet<string>;
  fail(error: Error): void;
  /** Tells a host that can outlive the conductor how far the game has come. */
  backUp(): void;
}

export interface AssemblyOptions {
  readonly game: Game;
  readonly settings: Settings;
  readonly host: ConductorHost;
  readonly optional: OptionalParts;
  /** Hears of a fault that no call is waiting to be rejected with. */
  onFault(error: Error): void;
  readonly warnings?: Warnings;
}

/** Makes the parts for one run of a game, and joins them. A callback may name a part that is made further down. */
export function assemble(options: AssemblyOptions): ConductorParts {
  const { game: given, settings, host, optional, onFault, warnings = new Warnings() } = options;
  const { development, deadlineMs } = settings;
  const world = new World(settings.seed, settings.transport === 'shared' ? allocateShared : allocateLocal);
  const screen = optional.screen && new optional.screen.ScreenInput(world, given, settings.screen!, () => overlay());
  const game: Game = screen?.game ?? given;
  const scheduled = schedule(game);
  const placement = placeActors(game, settings);
  const { places, homes } = placement;
  const history = new History(world, game, settings.keptTicks);
  const [trace, everRan] = [new Trace(), new Set<string>()];
  const audit: AuditSlot = {};

  // Supervision
  const injector: InjectorSlot = {};
  const connect = (worker: string): Promise<Connection> =>
    host.connect(worker).then((connection) => adaptive?.connected(worker, connection) ?? connection);
  const channels: Channels = new Channels(
    { ...host, connect },
    settings.transport,
    (answer) => (injector.current ? injector.current.receive(answer) : driver.deliver(answer)),
    homes,
  );
  const adaptive =
    optional.adaptive && new optional.adaptive.AdaptivePlacement({ game, settings, placement, channels });
  const sceneWorkers = new SceneWorkers({ placement, channels, host });
  const giveUp = (error: Error): void => engine.send({ type: 'fault', error });
  const supervisors = new Supervisors({
    replace: (actor) => connections.replace(actor),
    switchOff:
      settings.onRepeatedFault === 'switchOff' && settings.online?.role !== 'client'
        ? (updater): void => history.switchOff(updater)
        : undefined,
    giveUp,
  });
  const fail = (error: Error): void => {
    adaptive?.faulted((error as Fault).actor);
    retryTick(error, {
      world,
      supervisors,
      channels,
      trace,
      giveUp,
      stage: () => driver.stage,
      suspend: () => driver.suspend(),
    });
  };

  // What enters a tick: devices, loads and the services' answers
  const cache: AssetCache = optional.loads ? new optional.loads.LoadingCache(game, host) : NO_ASSETS;
  const picking =
    optional.pointers &&
    game.input.pointer &&
    new optional.pointers.PickerData(world, game.registry, () => cache.pictures());
  const devices = new DeviceInput(world, game, picking, screen);
  const rebinding = optional.rebinding && new optional.rebinding.GameRebinding(world, game, settings.labels);
  devices.rebinding = rebinding;
  const players = optional.players && new optional.players.OfflinePlayers(world, game, history);
  const loadResults = new LoadResults(world, game, history, cache);
  const readers = new Readers(world, game, warnings);
  const covered = (overlay: string, depth: number): void => {
    if (depth === 1) readers.sceneCovered(runsIn(game, world.scene.now.value, false));
    for (const message of optional.slips?.overlayOnlyWarnings(game, overlay) ?? []) warnings.warn(message);
  };
  const maps = optional.maps && new optional.maps.MapChanges(world, game);
  const scenes = new SceneSwitcher({ world, game, loadResults, cache, maps, covered });
  world.content = (id) => (scenes.inUse().includes(id) ? cache.content(id) : undefined);
  world.warn = (message) => warnings.warn(message);
  const overlay = (): string | undefined => scenes.overlay;
  const services =
    optional.services &&
    new optional.services.Services({
      ...{ world, game, host, history, injector, deadlineMs, development, overlay },
      ticksWait: () => loadResults.ticksWait,
      failed: (fault, hopeless) => (hopeless ? supervisors.giveUp(fault.actor as string, fault) : fail(fault)),
    });
  const saves: Saving | undefined =
    optional.saves &&
    optional.saves.createSaves({
      ...{ world, game, settings, host, history, scenes, cache, devices, loadResults },
      timeTravel: () => timeTravel,
      inputStage: () => inputStage,
    });
  const inputStage: InputStage = new InputStage(world, history, [
    ...(saves ? [saves] : []),
    devices,
    ...(players ? [players] : []),
    ...(screen ? [screen] : []),
    loadResults,
    ...(services ? [services] : []),
    ...(rebinding ? [rebinding] : []),
  ]);

  // Output
  const linkDisplay = (): DisplayLink => new DisplayLink(engine.clock);
  const drawLists = new DrawListSender(world, game, () => driver.stage === 'idle', linkDisplay, maps);
  const present = (): number[] => assetsPresent(game, world.scene.now.value, loadResults.state.now.value);
  const soundOutput =
    optional.sound &&
    new optional.sound.SoundOutput({
      world,
      game,
      present,
      running: () => engine.state === 'running',
      hear: (sounds) => host.hear(sounds),
    });

  // The tick
  const unhittable = optional.pointers && new optional.pointers.UnhittableReport(world, game, warnings);
  const swap = new SwapStage({
    ...{ world, scenes, loadResults, drawLists, soundOutput, maps },
    tickEnding(tick) {
      injector.current?.strikeSwap(tick, places[0]?.[0] ?? 'input');
      if (trace.events) trace.noteBusy(tick, [...(services?.busy() ?? []), ...(loadResults.busy ? ['loader'] : [])]);
      unhittable?.tickEnding();
      rebinding?.tickEnding();
      services?.collect();
      saves?.tickEnding();
    },
    tickEnded(tick) {
      supervisors.tickEnded(tick);
      history.tickEnded();
      saves?.tickEnded(tick);
      services?.dispatch();
      sceneWorkers.tickEnded();
      adaptive?.tickEnded(tick);
    },
  });
  const physics =
    optional.physics &&
    new optional.physics.PhysicsStages(world, game, Math.min(settings.threads, settings.maxWorkers));
  const states = optional.subsystems?.statesOf(world, game.actors, scheduled) ?? new Map<string, never>();
  const between = createSceneStages({
    world,
    game,
    scheduled,
    places,
    audit,
    states,
    physics,
    maps,
    readers,
    everRan,
    overlay,
  });
  world.settleStores();
  const driver: FrameDriver = new FrameDriver({
    ...{ world, channels, injector, trace, development, deadlineMs, giveUp },
    stages: { input: inputStage, ...between, swap },
    pageIsFree: host.responsive,
    createBarrier: adaptive?.createBarrier,
    failed: fail,
  });

  // The engine's life, and time travel
  const connections: ActorConnections = new ActorConnections({ host, placement, channels, services, drawLists });
  const backups = new Backups(history);
  const backUp = (running = false): void => {
    sceneWorkers.show(world.scene.past.value, scenes.overlays);
    // A tick whose events were heard must not be run again with other input.
    const mayLag = running && !swap.hostFeed?.toldEvents;
    const backup =
      host.keep && !settings.online && backups.next(world.tick, [devices.consumed, inputStage.consumed], mayLag);
    if (backup) host.keep?.(backup);
    saves?.cameToRest(running);
  };
  const engine: EngineDriver = new EngineDriver({
    driver,
    tickRate: game.tickRate,
    timing: host.timing,
    connectActors: () => connections.open(),
    reviveActors: () => supervisors.revive(),
    closeActors() {
      driver.halt();
      cache.keepOnly([]);
      injector.current?.close();
      connections.close();
    },
    cameToRest: backUp,
    onFault: (error) => void playback.explained(error).then(onFault),
  });
  const playback: Playback = new Playback({
    engine,
    loadResults,
    stepsPastLoads: host.stepsPastLoads ?? false,
    recording: async () => (await loadSavedFiles()).recordingOf(history, game),
  });
  const timeTravel: TimeTravel = new TimeTravel({
    saves,
    world,
    history,
    engine,
    playback,
    driver,
    swap,
    scenes,
    cache,
    drawLists,
    soundOutput,
    cameToRest: backUp,
  });

  return {
    ...{
      game,
      world,
      history,
      placement,
      adaptive,
      engine,
      driver,
      playback,
      timeTravel,
      swap,
      devices,
      players,
      screen,
      inputStage,
      cache,
      scenes,
    },
    ...{ picking, loadResults, services, drawLists },
    ...{ sceneWorkers, saves, maps, soundOutput, supervisors, injector, trace, audit, everRan, fail, backUp },
  };
}
