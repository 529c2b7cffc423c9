import { checkComponent, type AnyComponent } from '../../src/core/definitions/component.ts';
import { checkAnswered, checkEmission, type Emission } from '../../src/core/definitions/event.ts';
import { checkSceneName, type Game } from '../../src/core/game/game.ts';
import { inputView } from '../../src/core/input/view.ts';
import { SceneRequested, type SceneRequest } from '../../src/core/scenes/requests.ts';
import type { UpdaterContext } from '../../src/core/updaters/context.ts';
import type { QueryPlan } from '../../src/core/updaters/query.ts';
import type { SwitchSceneOptions } from '../../src/core/updaters/switch-options.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';
import { checkEntity, type Entity } from '../../src/core/values/entity.ts';
import { hashName } from '../../src/core/values/hash-name.ts';
import { Random } from '../../src/core/values/random.ts';
import { refuseAsync } from '../../src/core/values/refuse-async.ts';
import type { RunEdits } from '../../src/core/values/run-edits.ts';
import { hasBit } from '../../src/core/world/bits.ts';
import { Block, allocateLocal } from '../../src/core/world/block.ts';
import { bulkSpawningIn } from '../../src/core/world/bulk-spawning.ts';
import { CommandQueue } from '../../src/core/world/commands.ts';
import { keys } from '../../src/core/world/keys.ts';
import { checkQueueSize, sizeOfEvent, type QueueSize } from '../../src/core/world/queue-limits.ts';
import { isAlive } from '../../src/core/world/reference.ts';
import { checkOptions, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { Replica } from '../protocol/replica.ts';
import type { UpdaterResult } from '../protocol/tasks.ts';
import { withHint } from './hints.ts';
import { ReadGuard } from './read-guard.ts';
import { viewOf, type ViewSource } from './views.ts';

type Context = { -readonly [K in keyof UpdaterContext]: UpdaterContext[K] };

const NOTHING = new Uint32Array(0);

/** Runs one updater against a replica, and gathers what it asks for. */
export class Runner implements ViewSource {
  readonly updater: Updater;
  readonly guard: ReadGuard | undefined;
  readonly replica: Replica;
  readonly edits: RunEdits | undefined;
  readonly #id: number;
  readonly #selection: string;
  readonly #context: Context;
  readonly #random = new Random();
  readonly #members = new Map<AnyComponent, Uint32Array>();
  readonly #writers: [name: string, query: QueryPlan][];
  #layout = -1;
  #views: [name: string, view: () => unknown][] = [];
  #generations: Uint32Array = NOTHING;
  /** The lowest and the highest of the run's entities. */
  #first = 0;
  #last = -1;
  /** The run has its own copy of its entities, which it may sort without reordering another's. */
  readonly #entities = new Block('entities', 'u32', 32, allocateLocal);
  #running = false;
  #rerun = false;
  /** The tick of the last run that queued anything. */
  #answeredAt = -1;
  readonly #queued: QueueSize = { numbers: 0, bytes: 0 };
  readonly #queue = new CommandQueue(this.#queued);
  #emissions: Emission[] | undefined;

  constructor(game: Game, updater: Updater, replica: Replica, guarded: boolean = false) {
    this.guard = guarded ? new ReadGuard() : undefined;
    this.edits = game.registry.drafts?.createEdits();
    this.replica = replica;
    this.updater = updater;
    this.#id = hashName(`updater ${updater.name}`);
    const names = (components: readonly AnyComponent[]): string[] => components.map(({ name }) => name);
    this.#selection = keys.selection(names(updater.each), names(updater.without));
    this.#writers = Object.entries(updater.accesses).filter(
      (entry): entry is [string, QueryPlan] => 'changes' in entry[1],
    );
    // It is not enumerable, so that spreading the context does not read it.
    this.#context = Object.defineProperty(this.#createContext(game), 'rerun', {
      get: () => this.#isRerun(),
    }) as Context;
  }

  run(tick: number, from: number, to: number, rerun: boolean = false): UpdaterResult | undefined {
    this.#rerun = rerun;
    if (this.#layout !== this.replica.layout) this.#bind();
    this.#select(from, to);
    this.#context.tick = tick;
    this.#random.begin(this.replica.value(keys.seed), tick, this.#id);
    const data: Record<string, unknown> = {};
    this.#running = true;
    try {
      for (const [name, view] of this.#views) data[name] = view();
      this.#call(data);
      return this.#result(data);
    } finally {
      this.#running = false;
      this.edits?.reset();
      this.#queue.clear();
      this.#queued.bytes = 0;
      this.#emissions = undefined;
    }
  }

  checkOwn(action: string, entity: Entity): Entity {
    checkEntity(action, entity);
    if (!this.updater.parallel || (entity >= this.#first && entity <= this.#last)) return entity;
    throw new GameError(
      `${action} was given entity ${entity}, which another range of this parallel updater owns.\n` +
        'Use the entity that the loop is at, or remove `parallel: true`.',
    );
  }

  #bind(): void {
    this.#views = Object.entries(this.updater.accesses).map(([name, access]) => [name, viewOf(this, access)]);
    this.#generations = this.replica.array(keys.generations);
    this.#members.clear();
    this.#layout = this.replica.layout;
  }

  #select(from: number, to: number): void {
    const count = to - from;
    const own = this.#entities.reserve(count);
    if (count > 0) own.set(this.replica.array(this.#selection).subarray(from, to));
    const { buffer, length } = this.#context.entities as Uint32Array;
    if (length !== count || buffer !== own.buffer) this.#context.entities = own.subarray(0, count);
    this.#first = own[0];
    this.#last = count > 0 ? own[count - 1] : -1;
  }

  #call(data: Readonly<Record<string, unknown>>): void {
    try {
      refuseAsync('run()', this.updater.run(data, this.#context));
    } catch (error) {
      // A write to a read-only column may well be the cause of the error.
      this.guard?.check();
      throw withHint(error);
    }
    this.guard?.check();
  }

  #result(data: Readonly<Record<string, unknown>>): UpdaterResult | undefined {
    let patches = this.edits?.close();
    for (const [name, query] of this.#writers) {
      const changes = query.changes!(data[name]);
      if (changes.length > 0) (patches ??= []).push([query.value!.name, changes]);
    }
    const queued = this.#queued;
    if (queued.numbers + queued.bytes === 0) return patches && { patches };
    // The run may have caught the error that it was stopped with.
    checkQueueSize(queued);
    const { tick } = this.#context;
    // An earlier range of the same tick may still wait to be applied.
    const share = tick !== this.#answeredAt && !(this.#generations.buffer instanceof ArrayBuffer);
    this.#answeredAt = tick;
    return { patches, commands: this.#queue.commands(share), emissions: this.#emissions, queued: { ...queued } };
  }

  #isRerun(): boolean {
    if (this.updater.onMain) return this.#rerun;
    throw new GameError("Only an updater on the page can read `rerun`.\nAdd thread: 'main', or use engine.on().");
  }

  #checkRunning(): void {
    if (this.#running) return;
    throw new GameError(
      `Updater "${this.updater.name}" asked for a change after its \`run\` had returned.\nTo act later, use a Timer.`,
    );
  }

  #commands(): CommandQueue {
    this.#checkRunning();
    return this.#queue;
  }

  #emit(emission: Emission): void {
    this.#checkRunning();
    this.#queued.bytes += sizeOfEvent(checkEmission('emit', emission).payload);
    checkQueueSize(this.#queued);
    (this.#emissions ??= []).push(emission);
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
    if (!this.updater.parallel) return this.#random.loose();
    throw new GameError(
      'random() was called without an entity in a parallel updater, so it would depend on the split.\n' +
        'Call random(e) with the entity that the loop is at.',
    );
  }

  #createContext(game: Game): Omit<Context, 'rerun'> {
    const ask = (request: SceneRequest): void => this.#context.emit(SceneRequested(request));
    const known = (owner: string, scene: string): string => {
      checkSceneName(owner, game, scene);
      return scene;
    };
    const entering =
      (owner: string, type: 'switch' | 'open', allowed: string[]) =>
      (scene: string, given: SwitchSceneOptions = {}, array?: unknown): void => {
        // As the callback of `forEach` it is given an index and the array.
        const options = Array.isArray(array) ? {} : given;
        checkOptions(owner, options, allowed);
        const { transition } = options;
        if (transition !== undefined && transition?.kind !== 'fade')
          throw new GameError(`\`transition\` of ${owner} is ${shown(transition)}.\nWrite transition: fade(0.5).`);
        ask({ ...options, type, scene: known(owner, scene) });
      };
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
      spawnMany: (...given: unknown[]) => bulkSpawningIn(game.registry).queue(this.#commands(), given),
      despawnMany: (entities) => this.#commands().despawnMany(entities),
      add: (entity, ...parts) => this.#commands().add(entity, parts),
      remove: (entity, ...components) => this.#commands().remove(entity, components),
      emit: (emission) => (this.#emit(emission), checkAnswered(emission, game.features)),
      switchScene: entering('switchScene()', 'switch', ['data', 'transition']),
      preloadScene: (scene) => ask({ type: 'preload', scene: known('preloadScene()', scene) }),
      cancelLoading: (scene) =>
        ask(scene === undefined ? { type: 'cancel' } : { type: 'cancel', scene: known('cancelLoading()', scene) }),
      retryLoading: () => ask({ type: 'retry' }),
      openOverlay: entering('openOverlay()', 'open', ['data']),
      closeOverlay: () => ask({ type: 'close' }),
      has: (entity, component) => this.#has(entity, component),
      alive: (entity) => isAlive(this.#generations, entity),
    };
  }
}
