import { checkComponent, type AnyComponent } from '../../src/definitions/component.ts';
import type { UpdaterContext } from '../../src/definitions/context.ts';
import { checkEntity, type Entity } from '../../src/definitions/entity.ts';
import { checkEmission } from '../../src/definitions/event.ts';
import { checkSceneName, type Game } from '../../src/definitions/game.ts';
import type { Turn, Updater } from '../../src/definitions/updater.ts';
import { GameError } from '../../src/errors.ts';
import { inputView } from '../../src/input/frame.ts';
import { SceneRequested, type SceneRequest } from '../../src/scenes/requests.ts';
import { hashName } from '../../src/text/hash-name.ts';
import { hasBit } from '../../src/world/bits.ts';
import { CommandQueue } from '../../src/world/commands.ts';
import { keys } from '../../src/world/keys.ts';
import { Random } from '../../src/world/random.ts';
import { isAlive } from '../../src/world/reference.ts';
import { refuseAsync } from '../../src/world/scene.ts';
import type { Replica } from '../protocol/replica.ts';
import type { UpdaterResult } from '../protocol/tasks.ts';
import { Edits } from './edits.ts';
import { withHint } from './hints.ts';
import { viewOf, type Source } from './views.ts';

type Context = { -readonly [K in keyof UpdaterContext]: UpdaterContext[K] };

const NOTHING = new Uint32Array(0);

/** Runs one updater against a replica, and gathers what it asks for. */
export class Runner implements Source {
  readonly stage: Turn;
  readonly replica: Replica;
  readonly edits = new Edits();
  readonly #updater: Updater;
  readonly #id: number;
  readonly #selection: string;
  readonly #context: Context;
  readonly #random = new Random();
  readonly #members = new Map<AnyComponent, Uint32Array>();
  #layout = -1;
  #views: [name: string, view: () => unknown][] = [];
  #generations: Uint32Array = NOTHING;
  #from = -1;
  #to = -1;
  #running = false;
  #queue: CommandQueue | undefined;
  #result: UpdaterResult | undefined;

  constructor(game: Game, updater: Updater, replica: Replica) {
    this.stage = updater.stage;
    this.replica = replica;
    this.#updater = updater;
    this.#id = hashName(`updater ${updater.name}`);
    const names = (components: readonly AnyComponent[]): string[] => components.map(({ name }) => name);
    this.#selection = keys.selection(names(updater.each), names(updater.without));
    this.#context = this.#createContext(game);
  }

  run(tick: number, from: number, to: number): UpdaterResult | undefined {
    if (this.#layout !== this.replica.layout) this.#bind();
    if (from !== this.#from || to !== this.#to) this.#select(from, to);
    this.#context.tick = tick;
    this.#queue = this.#result = undefined;
    this.#random.begin(this.replica.value(keys.seed), tick, this.#id);
    this.edits.reset();
    const data: Record<string, unknown> = {};
    for (const [name, view] of this.#views) data[name] = view();
    this.#running = true;
    try {
      refuseAsync('run()', this.#updater.run(data, this.#context));
    } catch (error) {
      throw withHint(error);
    } finally {
      this.#running = false;
    }
    const patches = this.edits.close();
    if (patches) (this.#result ??= {}).patches = patches;
    return this.#result;
  }

  checkOwn(action: string, entity: Entity): Entity {
    checkEntity(action, entity);
    const own = this.#context.entities;
    if (!this.#updater.parallel || (entity >= own[0] && entity <= own[own.length - 1])) return entity;
    throw new GameError(
      `${action} was given entity ${entity}, which another range of this parallel updater owns.\n` +
        'Use the entity that the loop is at, or remove `parallel: true`.',
    );
  }

  #bind(): void {
    this.#views = Object.entries(this.#updater.accesses).map(([name, access]) => [name, viewOf(this, access)]);
    this.#generations = this.replica.array(keys.generations);
    this.#members.clear();
    this.#from = -1;
    this.#layout = this.replica.layout;
  }

  #select(from: number, to: number): void {
    this.#context.entities = to > from ? this.replica.array(this.#selection).subarray(from, to) : NOTHING;
    this.#from = from;
    this.#to = to;
  }

  #report(): UpdaterResult {
    if (this.#running) return (this.#result ??= {});
    throw new GameError(
      `Updater "${this.#updater.name}" asked for a change after its \`run\` had returned.\nTo act later, use a Timer.`,
    );
  }

  #commands(): CommandQueue {
    const result = this.#report();
    if (!this.#queue) result.commands = (this.#queue = new CommandQueue()).commands;
    return this.#queue;
  }

  #has(entity: Entity, component: AnyComponent): boolean {
    let members = this.#members.get(component);
    if (!members) {
      members = this.replica.findArray<Uint32Array>(keys.members(checkComponent('has()', component).name)) ?? NOTHING;
      this.#members.set(component, members);
    }
    return hasBit(members, checkEntity('has()', entity));
  }

  #draw(entity: Entity | undefined): number {
    if (entity !== undefined) return this.#random.for(this.checkOwn('random()', entity));
    if (!this.#updater.parallel) return this.#random.loose();
    throw new GameError(
      'random() was called without an entity in a parallel updater, so it would depend on the split.\n' +
        'Call random(e) with the entity that the loop is at.',
    );
  }

  #createContext(game: Game): Context {
    const ask = (request: SceneRequest): void => this.#context.emit(SceneRequested(request));
    const known = (owner: string, scene: string): string => (checkSceneName(owner, game, scene), scene);
    return {
      entities: NOTHING,
      tick: 0,
      dt: 1 / game.tickRate,
      input: inputView(
        game.input,
        () => this.replica.value(keys.input),
        () => this.replica.value(keys.on('past', keys.input)),
      ),
      random: (entity) => this.#draw(entity),
      spawn: (...parts) => this.#commands().spawn(parts),
      despawn: (entity) => this.#commands().despawn(entity),
      add: (entity, ...parts) => this.#commands().add(entity, parts),
      remove: (entity, ...components) => this.#commands().remove(entity, components),
      emit: (emission) => void (this.#report().emissions ??= []).push(checkEmission('emit', emission)),
      switchScene: (scene) => ask({ type: 'switch', scene: known('switchScene()', scene) }),
      preloadScene: (scene) => ask({ type: 'preload', scene: known('preloadScene()', scene) }),
      cancelLoading: (scene) =>
        ask(scene === undefined ? { type: 'cancel' } : { type: 'cancel', scene: known('cancelLoading()', scene) }),
      retryLoading: () => ask({ type: 'retry' }),
      openOverlay: (scene) => ask({ type: 'open', scene: known('openOverlay()', scene) }),
      closeOverlay: () => ask({ type: 'close' }),
      has: (entity, component) => this.#has(entity, component),
      alive: (entity) => isAlive(this.#generations, entity),
    };
  }
}
