import { shown } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import type { Asset } from '../assets/asset.ts';
import type { Content, MapContent } from '../assets/content.ts';
import { checkPart, type Part } from '../definitions/component.ts';
import { checkAnswered, checkEmission, payloadOf, type Emission } from '../definitions/event.ts';
import type { Store } from '../definitions/store.ts';
import { StepRunner } from '../feature-api/step-runner.ts';
import { checkSceneName, type Game } from '../game/game.ts';
import type { SetupContext } from '../game/scene.ts';
import type { MapQuery } from '../game/map-spawning.ts';
import type { Drafts } from '../values/drafts.ts';
import { checkEntity, type Entity } from '../values/entity.ts';
import { hashName } from '../values/hash-name.ts';
import { deepFreeze } from '../values/plain.ts';
import { Random } from '../values/random.ts';
import { refuseAsync } from '../values/refuse-async.ts';
import { bulkSpawningIn } from '../world/bulk-spawning.ts';
import { checkQueueSize, sizeOfEvent, type QueueSize } from '../world/queue-limits.ts';
import { referTo } from '../world/reference.ts';
import type { World } from '../world/world.ts';
import { isEngineStore } from './loading.ts';
import { checkListed, readContent, type SetupResources } from './read-asset.ts';

/** A store of the engine may work out for itself what a setup reads of it. */
type SetupStore = Store & { inSetup?(world: World, game: Game, scene: string): object };

const NO_RESOURCES: SetupResources = { content: () => undefined, preload: () => undefined };

/** What a setup lacks of an updater's context, for a game in JavaScript, which no compiler tells. */
const UPDATERS_ONLY = Object.fromEntries(
  ['switchScene', 'openOverlay', 'closeOverlay', 'despawn', 'despawnMany', 'remove'].map((method) => [
    method,
    (): never => {
      throw new GameError(
        `A setup has no ${method}().\nEmit an event there, and call it in an updater that reads that.`,
      );
    },
  ]),
);

/** Runs a scene's setup on the world as it is. */
export function setUpScene(world: World, game: Game, name: string, resources: SetupResources): void {
  world.did?.('enterScene', name);
  const { maps, data } = resources;
  const random = new Random();
  random.begin(world.seed.now.value, world.tick, hashName(`scene ${name}`));
  const edited = new Map<Store, object>();
  const emissions: Emission[] = [];
  const queued: QueueSize = { numbers: 0, bytes: 0 };
  const refer = (target: number): number => referTo(world.slots.generations.now.array, target);
  const attach = (owner: string, entity: Entity, parts: readonly Part[]): Entity => {
    for (const part of parts) world.table(checkPart(owner, part).component).set(entity, part.values, 0, refer);
    return entity;
  };
  const context: SetupContext = {
    spawn: (...parts) => attach('spawn()', world.spawn(), parts),
    spawnMany: (...given: unknown[]) => bulkSpawningIn(game.registry).spawnAtOnce(world, given),
    add(entity, ...parts) {
      if (world.slots.alive(checkEntity('add()', entity))) attach('add()', entity, parts);
    },
    edit<T extends object>(store: Store<T> | MapQuery): T {
      if (store?.kind === 'tiles') {
        checkListed('edit()', game, name, store.map, ['tiledMap']);
        return maps?.edit(store.map, store.writer.query) as T;
      }
      if (store?.kind !== 'store') throw new GameError(`edit() expects a store, but got ${shown(store)}.`);
      if (isEngineStore(store as object))
        throw new GameError(
          `edit() was given ${store.name}, which only the engine writes.\nUse read(), or read it in an updater.`,
        );
      if (!edited.has(store)) edited.set(store, (game.registry.drafts as Drafts).open(world.store(store).now.value));
      return edited.get(store) as T;
    },
    random: () => random.loose(),
    emit(emission) {
      queued.bytes += sizeOfEvent(checkEmission('emit', emission).payload);
      checkQueueSize(queued);
      checkAnswered(emission, game.features);
      emissions.push({ event: emission.event, payload: payloadOf(emission, []) });
    },
    read: ((asset: Asset | SetupStore): unknown => {
      if (asset?.kind === 'store') {
        const kept = world.values.get(asset.name)?.tree ?? world.stores.get(asset.name);
        if (isEngineStore(asset as object))
          return asset.inSetup?.(world, game, name) ?? (kept ? kept.now.value : asset.initial);
        throw new GameError(
          `read() in a setup is for assets, but was given the store "${asset.name}".\nWrite edit(${asset.name}), which gives the store to read or to change.`,
        );
      }
      checkListed('read()', game, name, asset, ['json', 'tiledMap', 'atlas', 'bitmapFont']);
      const read = readContent(resources.content(asset.id) as NonNullable<Content>, game);
      return maps && asset.kind === 'tiledMap' ? maps.identify(read, asset.id) : read;
    }) as SetupContext['read'],
    spawnMap(asset, options = {}) {
      checkListed('spawnMap()', game, name, asset, ['tiledMap']);
      const { map, solids } = resources.content(asset.id) as MapContent;
      return (maps ?? (resources as Required<SetupResources>)).spawnMap(
        context.spawn,
        asset,
        { map: deepFreeze(map), solids },
        options,
      );
    },
    preloadScene(scene) {
      checkSceneName('preloadScene()', game, scene);
      resources.preload(scene);
    },
  };
  refuseAsync(
    `The setup of scene "${name}"`,
    game.scenes[name].setup?.(Object.assign(context, UPDATERS_ONLY), deepFreeze(data)),
  );
  maps?.end();
  const opened = [...edited].map(([store, draft]) => ({ draft, owner: `Store "${store.name}"` }));
  const changes = game.registry.drafts?.close(opened) ?? [];
  [...edited.keys()].forEach((store, index) => world.store(store).now.patch(changes[index]));
  if (emissions.length > 0) world.setupEvents.set(world.setupEvents.now.value.concat(emissions));
  world.did?.('setup', name);
  new StepRunner(world, game).run('place');
}

/** Empties the world of everything but its stores, and runs a scene's setup. */
export function enterScene(world: World, game: Game, name: string, resources: SetupResources = NO_RESOURCES): void {
  for (let entity = 0; entity < world.size; entity++) world.despawn(entity);
  world.dropEvents();
  world.scene.set(name);
  setUpScene(world, game, name, resources);
}
