import type { Asset } from '../definitions/asset.ts';
import { checkPart, type Part } from '../definitions/component.ts';
import { checkEntity, type Entity } from '../definitions/entity.ts';
import { checkEmission, payloadOf, type Emission } from '../definitions/event.ts';
import { checkSceneName, type Game } from '../definitions/game.ts';
import type { SetupContext } from '../definitions/scene.ts';
import type { Store } from '../definitions/store.ts';
import { GameError } from '../errors.ts';
import { placeChildren } from '../hierarchy/place-children.ts';
import type { Content, MapContent } from '../scenes/catalogue.ts';
import { isLoadingStore } from '../scenes/loading.ts';
import { checkListed, readContent, type Supplies } from '../scenes/read-asset.ts';
import { hashName } from '../text/hash-name.ts';
import { shown } from '../text/names.ts';
import { closeDrafts, openDraft } from './patches.ts';
import { checkQueueSize, sizeOfEvent, type QueueSize } from './queue-limits.ts';
import { Random } from './random.ts';
import { referTo } from './reference.ts';
import type { World } from './world.ts';

/** Refuses the promise of an `async` function, whose work would land at no fixed tick. */
export function refuseAsync(owner: string, result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new GameError(`${owner} returned a promise, but it must finish within its tick.\nRemove \`async\`.`);
}

const NO_SUPPLIES: Supplies = { content: () => undefined, preload: () => undefined };

/** What a setup lacks of an updater's context, for a game in JavaScript, which no compiler tells. */
const UPDATERS_ONLY = Object.fromEntries(
  ['switchScene', 'openOverlay', 'closeOverlay', 'despawn', 'remove'].map((method) => [
    method,
    (): never => {
      throw new GameError(
        `A setup has no ${method}().\nEmit an event there, and call it in an updater that reads that.`,
      );
    },
  ]),
);

/** Runs a scene's setup on the world as it is. */
export function setUpScene(world: World, game: Game, name: string, supplies: Supplies): void {
  const random = new Random();
  random.begin(world.seed.now.value, world.tick, hashName(`scene ${name}`));
  const drafts = new Map<Store, object>();
  const emissions: Emission[] = [];
  const queued: QueueSize = { numbers: 0, bytes: 0 };
  const refer = (target: number): number => referTo(world.slots.generations.now.array, target);
  const attach = (owner: string, entity: Entity, parts: readonly Part[]): Entity => {
    for (const part of parts) world.table(checkPart(owner, part).component).set(entity, part.values, 0, refer);
    return entity;
  };
  const context: SetupContext = {
    spawn: (...parts) => attach('spawn()', world.spawn(), parts),
    add(entity, ...parts) {
      if (world.slots.alive(checkEntity('add()', entity))) attach('add()', entity, parts);
    },
    edit<T extends object>(store: Store<T>): T {
      if (store?.kind !== 'store') throw new GameError(`edit() expects a store, but got ${shown(store)}.`);
      if (isLoadingStore(store))
        throw new GameError('edit() was given Loading, which only the engine writes.\nRead it in an updater.');
      if (!drafts.has(store)) drafts.set(store, openDraft(world.store(store).now.value));
      return drafts.get(store) as T;
    },
    random: () => random.loose(),
    emit(emission) {
      queued.bytes += sizeOfEvent(checkEmission('emit', emission).payload);
      checkQueueSize(queued);
      emissions.push({ event: emission.event, payload: payloadOf(emission, []) });
    },
    read: ((asset: Asset | Store): unknown => {
      if (asset?.kind === 'store') {
        throw new GameError(
          `read() in a setup is for assets, but was given the store "${asset.name}".\nWrite edit(${asset.name}), which gives the store to read or to change.`,
        );
      }
      checkListed('read()', game, name, asset, ['json', 'tiledMap', 'atlas']);
      return readContent(supplies.content(asset.id) as NonNullable<Content>);
    }) as SetupContext['read'],
    spawnMap(asset, options = {}) {
      checkListed('spawnMap()', game, name, asset, ['tiledMap']);
      const { solids } = supplies.content(asset.id) as MapContent;
      return (supplies as Required<Supplies>).spawnMap(
        context.spawn,
        asset,
        { map: context.read(asset), solids },
        options,
      );
    },
    preloadScene(scene) {
      checkSceneName('preloadScene()', game, scene);
      supplies.preload(scene);
    },
  };
  refuseAsync(`The setup of scene "${name}"`, game.scenes[name].setup?.(Object.assign(context, UPDATERS_ONLY)));
  const changes = closeDrafts([...drafts].map(([store, draft]) => ({ draft, owner: `Store "${store.name}"` })));
  [...drafts.keys()].forEach((store, index) => world.store(store).now.patch(changes[index]));
  if (emissions.length > 0) world.setupEvents.set(world.setupEvents.now.value.concat(emissions));
  placeChildren(world);
}

/** Empties the world of everything but its stores, and runs a scene's setup. */
export function enterScene(world: World, game: Game, name: string, supplies: Supplies = NO_SUPPLIES): void {
  for (let entity = 0; entity < world.size; entity++) world.despawn(entity);
  world.dropEvents();
  world.scene.set(name);
  setUpScene(world, game, name, supplies);
}
