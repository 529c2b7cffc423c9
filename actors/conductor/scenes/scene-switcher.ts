import type { LoadingEvent } from '../../../machines/loading.ts';
import type { Content } from '../../../src/core/assets/content.ts';
import { checkSceneName, type Game } from '../../../src/core/game/game.ts';
import type { Checkpoint } from '../../../src/core/record/checkpoint.ts';
import type { OldRules } from '../../../src/old-rules/index.ts';
import { Loading, isLoadingStore, type LoadingStatus } from '../../../src/core/scenes/loading.ts';
import { cover, uncover } from '../../../src/core/scenes/overlay.ts';
import type { SetupResources } from '../../../src/core/scenes/read-asset.ts';
import { SceneRequested, type SceneRequest } from '../../../src/core/scenes/requests.ts';
import { idsOf } from '../../../src/core/scenes/scene-assets.ts';
import { enterScene, setUpScene } from '../../../src/core/scenes/set-up-scene.ts';
import { transitions, type Transitions } from '../../../src/core/scenes/transitions.ts';
import { definitionsOf } from '../../../src/core/schedule/check.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import { setIfChanged } from '../../../src/core/world/set-if-changed.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import { NO_EVENTS, type EventLists, type World } from '../../../src/core/world/world.ts';
import { Fault } from '../../../src/errors/errors.ts';
import { packError, unpackError } from '../../protocol/errors.ts';
import type { MapChanges } from '../maps/map-changes.ts';
import type { AssetCache } from './asset-cache.ts';
import type { LoadResults } from './load-results.ts';
import {
  AT_REST,
  advance,
  assetsInUse,
  assetsPresent,
  assetsToCome,
  sceneUnderWay,
  statusOf,
  type SceneState,
} from './scene-state.ts';

export interface SceneSwitcherOptions {
  readonly world: World;
  readonly game: Game;
  readonly loadResults: LoadResults;
  readonly cache: AssetCache;
  readonly maps: MapChanges | undefined;
  /** An overlay has opened, as the first over the scene if `depth` is 1. */
  covered(overlay: string, depth: number): void;
}

/** As a tick ends, takes the loading machine through what was asked and what has arrived, and does as it says. */
export class SceneSwitcher {
  /** Whether the game's own code reads `Loading`, and so can show a failed load. */
  readonly showsErrors: boolean;
  /** Present once a recording of earlier rules has been opened. */
  oldRules: OldRules | undefined;
  /** Whether some updater reads `Loading`. Only then is it a store of the world. */
  readonly #watched: boolean;
  readonly #covered: SceneSwitcherOptions['covered'];
  readonly #world: World;
  readonly #game: Game;
  readonly #loadResults: LoadResults;
  readonly #requests: Tree<EventLists>;
  readonly #transitions: Transitions | undefined;
  /** For one setup, which with `fresh` is a new scene's. */
  readonly #resources: (fresh: boolean) => SetupResources;
  #inUse: { scene: string; state: SceneState; ids: number[] } | undefined;
  /** These four last only through one `#decide`. */
  #state = AT_REST;
  #present = new Set<number>();
  #queue: SceneRequest[] = [];
  #data = new Map<string, unknown>();

  constructor({ world, game, loadResults, cache, maps, covered }: SceneSwitcherOptions) {
    this.#covered = covered;
    const readers = game.updaters.filter((updater) => definitionsOf(updater).some(isLoadingStore));
    this.#watched = readers.length > 0;
    this.showsErrors = readers.some((updater) => !updater.ignoresLoadErrors);
    this.#world = world;
    this.#game = game;
    this.#loadResults = loadResults;
    this.#requests = world.eventLists(SceneRequested.name);
    this.#transitions = transitions.in(game.registry).get('')?.(world, game);
    const content = (id: number): Content => cache.content(id);
    this.#resources = (fresh): SetupResources => ({
      content,
      spawnMap: cache.spawnMap,
      maps: maps?.beginSetup(fresh, content),
      preload: (scene) => void this.#queue.push({ type: 'preload', scene }),
    });
  }

  /** The topmost overlay, if one is open. */
  get overlay(): string | undefined {
    return this.#loadResults.state.now.value.context.overlays.at(-1);
  }

  /** As of the last swap. */
  get overlays(): readonly string[] {
    return this.#loadResults.state.past.value.context.overlays;
  }

  /** The ids of the assets of the current scene, its overlays and the loading scenes. */
  inUse(): readonly number[] {
    const [scene, state] = [this.#world.scene.now.value, this.#loadResults.state.now.value];
    if (this.#inUse?.scene !== scene || this.#inUse.state !== state)
      this.#inUse = { scene, state, ids: assetsInUse(this.#game, scene, state) };
    return this.#inUse.ids;
  }

  status(side: Side): LoadingStatus {
    const status = statusOf(this.#game, this.#world.scene[side].value, this.#loadResults.state[side].value);
    return { ...status, ...this.#transitions?.status(side) };
  }

  /** The assets that must be there before the world is set to a checkpoint, or else to the first scene. */
  assetsFor(checkpoint?: Checkpoint | null): number[] {
    const game = this.#game;
    if (!checkpoint) return assetsInUse(game, game.scenes[game.start].loadingScene ?? game.start, AT_REST);
    const state = (checkpoint.values[this.#loadResults.state.now.key] ?? AT_REST) as SceneState;
    const { scene, overlay, overlays, preloads } = state.context;
    for (const name of [scene, overlay, ...overlays, ...preloads]) {
      if (name !== null) checkSceneName('The saved game', game, name);
    }
    const known = assetsToCome(game, state);
    const arrived = state.arrived.filter((id) => known.includes(id));
    return assetsPresent(game, checkpoint.values.scene as string, { ...state, arrived });
  }

  begin(): void {
    this.#decide([{ type: 'switch', scene: this.#game.start }], this.assetsFor());
  }

  /** Gives whether anything has changed. */
  endTick(): boolean {
    const { update, late } = this.#requests.now.value;
    if (update.length + late.length === 0 && !this.#loadResults.busy && !this.#transitions?.busy()) return false;
    this.#requests.set(NO_EVENTS);
    const requests = [...update, ...late] as SceneRequest[];
    // A switch that a later one overrules is not set up, since a setup can change stores.
    const last = requests.findLastIndex(({ type }) => type === 'switch');
    const standing = requests.filter(({ type }, index) => type !== 'switch' || index === last);
    return this.#decide(standing, this.#loadResults.arrived());
  }

  #decide(requests: SceneRequest[], arrived: readonly number[]): boolean {
    const world = this.#world;
    const { state, news } = this.#loadResults;
    const before = world.scene.now.value;
    this.#state = state.now.value;
    this.#present = new Set([...assetsPresent(this.#game, before, this.#state), ...arrived]);
    this.#queue = this.#transitions?.admit(requests, this.#state.context) ?? requests;
    this.#data = new Map(this.#state.data);
    const { error } = news.now.value;
    if (error) this.#send({ type: 'fail', error });
    this.#settle();
    for (let request = this.#queue.shift(); request; request = this.#queue.shift()) {
      if (request.type === 'switch' || request.type === 'open') this.#data.set(request.scene, request.data);
      const ready = request.type === 'open' && this.#isReady(request.scene);
      this.#send({ ...request, ready } as LoadingEvent);
      this.#settle();
    }
    const inUse = new Set(assetsInUse(this.#game, world.scene.now.value, this.#state));
    const kept = assetsToCome(this.#game, this.#state).filter((id) => this.#present.has(id) && !inUse.has(id));
    const sameLoad = sceneUnderWay(this.#state) === sceneUnderWay(state.now.value);
    const progress = sameLoad ? this.#loadResults.progress() : undefined;
    const { value, context, held } = this.#state;
    const data = [...this.#data].filter(
      ([name, given]) => given !== undefined && (name === context.scene || name === context.overlay),
    );
    const next = { value, context, arrived: kept.sort((a, b) => a - b), held, ...(data.length > 0 && { data }) };
    const changed = setIfChanged(state, progress === undefined ? next : { ...next, progress });
    this.#transitions?.settle(context);
    if (this.#watched) setIfChanged(world.store(Loading), this.status('now'));
    return changed || error !== null || before !== world.scene.now.value;
  }

  #isReady(scene: string): boolean {
    return idsOf(this.#game, [scene]).every((id) => this.#present.has(id));
  }

  /** Tells the machine which of the things that it waits for are there. */
  #settle(): void {
    // With requests to come, a load that has just ended waits for them: they may cancel or overrule it.
    if (this.#queue.some(({ type }) => type === 'switch' || type === 'cancel')) return;
    const isIn = (state: string): boolean => this.#state.value.assets === state;
    const { scene } = this.#state.context;
    if (isIn('loading') && scene !== null) {
      const { loadingScene = this.#world.scene.now.value } = this.#game.scenes[scene];
      if (this.#isReady(scene)) this.#send({ type: 'loaded', scene });
      else if (loadingScene !== this.#world.scene.now.value) this.#send({ type: 'delayed', scene: loadingScene });
    }
    const { overlay, preloads } = this.#state.context;
    if (overlay !== null && this.#isReady(overlay)) this.#send({ type: 'open', scene: overlay, ready: true });
    if (isIn('preloading') && preloads.every((name) => this.#isReady(name))) this.#send({ type: 'preloaded' });
  }

  #send(event: LoadingEvent): void {
    const [world, game] = [this.#world, this.#game];
    const { overlays } = this.#state.context;
    const [next, actions] = advance(this.#state, event);
    const { scene } = event as { scene: string };
    let { held } = next;
    const firstRules = world.rules.now.value === 1 ? this.oldRules : undefined;
    if (actions.includes('closeOverlay')) {
      uncover(world, overlays.length);
      world.did?.('closeOverlay', overlays.at(-1));
      firstRules?.releaseEvents(world, game, overlays.at(-1) as string, held.at(-1));
    }
    if (actions.includes('enterScene')) this.#setUp(scene, enterScene);
    if (actions.includes('openOverlay')) {
      cover(world, overlays.length + 1);
      held = [...held, firstRules?.holdEvents(world, game, scene) ?? {}];
      this.#covered(scene, overlays.length + 1);
      this.#setUp(scene, setUpScene);
    }
    this.#state = { ...next, held: held.slice(0, next.context.overlays.length) };
  }

  #setUp(scene: string, setUp: typeof setUpScene): void {
    try {
      setUp(this.#world, this.#game, scene, { ...this.#resources(setUp === enterScene), data: this.#data.get(scene) });
    } catch (error) {
      const cause = unpackError(packError(error));
      const place = { actor: 'conductor', stage: 'swap', tick: this.#world.tick };
      throw new Fault(`The setup of scene "${scene}" threw: ${cause.message}`, place, cause);
    }
  }
}
