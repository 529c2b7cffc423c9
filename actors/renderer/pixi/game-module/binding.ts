import { Container, Filter } from 'pixi.js';
import { shown } from '../../../../src/errors/checks.ts';
import { GameError } from '../../../../src/errors/errors.ts';
import { packError } from '../../../protocol/errors.ts';
import type { PixiFrame, PixiPane } from '../extension-types.ts';
import type { EntityRecord, EntityRecords, Values } from './entity-records.ts';

export type Role = 'look' | 'filter' | 'mask';
type Made = Container | Filter | Filter[];

/** The game's code for one component. */
export interface Recipe {
  create(fields: Values): Made;
  update?(made: Made, fields: Values): void;
  frame?(made: Made, fields: Values, frame: PixiFrame): void;
  pane?(made: Made, fields: Values, pane: PixiPane): void;
  destroy?(made: Made): void;
}

/** What was made for one entity. */
export interface Instance {
  readonly binding: Binding;
  readonly record: EntityRecord;
  /** Those that it is up to date with. */
  fields: Values;
  /** The names of those that `create` read. */
  readonly madeFrom: Set<string | symbol>;
  /** Whether its code has asked the stage for a texture or the pixel ratio. */
  usesStage: boolean;
  /** Absent after a throw, until a field changes. */
  made?: Made;
  /** Takes the entity's place, so that the display object's own transform is the game's to set. */
  holder?: Container;
}

export interface BindingHost {
  /** Rises whenever the game asks for a texture or the pixel ratio. */
  readonly stageReads: number;
  report(error: unknown): void;
}

/** Given `{ children: true }`, a `Graphics` would keep its own geometry. */
function destroyTree(container: Container): void {
  if (container.destroyed) return;
  for (const child of [...container.children]) destroyTree(child);
  container.destroy();
}

/** Keeps a display object, filter or mask for each entity that has a component. */
export class Binding {
  readonly instances = new Map<number, Instance>();
  readonly role: Role;
  readonly #records: EntityRecords;
  readonly #recipe: Recipe;
  readonly #host: BindingHost;
  #seen: EntityRecords['byId'] | undefined;
  #reported = false;

  constructor(role: Role, records: EntityRecords, recipe: Recipe, host: BindingHost) {
    this.role = role;
    this.#records = records;
    this.#recipe = recipe;
    this.#host = host;
  }

  /** Brings every instance to this frame. */
  advance(frame: PixiFrame): void {
    const { byId } = this.#records;
    if (byId !== this.#seen) {
      this.drop(({ record }) => byId.get(record.id) !== record);
      for (const record of byId.values()) this.#follow(record);
      this.#seen = byId;
    }
    if (!this.#recipe.frame) return;
    for (const each of this.instances.values())
      this.#attempt(each, 'frame', (made) => this.#recipe.frame?.(made, each.fields, frame));
  }

  /** `pane` is called only if the game has a hook for it. */
  enterPane(instance: Instance, pane: () => PixiPane): void {
    if (this.#recipe.pane)
      this.#attempt(instance, 'pane', (made) => this.#recipe.pane?.(made, instance.fields, pane()));
  }

  /** The next frame makes anew those whose entities are still there. */
  drop(which: (instance: Instance) => boolean): void {
    this.#seen = undefined;
    for (const [id, instance] of this.instances) {
      if (!which(instance)) continue;
      this.#destroy(instance);
      this.instances.delete(id);
    }
  }

  /** Leaves an entity without its object, and reports the first throw of this binding. */
  blame(instance: Instance, where: string, thrown: unknown): void {
    if (!this.#reported) {
      const { message, stack } = packError(thrown);
      const error = new GameError(
        `The ${this.role} of ${this.#records.component.name} threw in ${where}, for entity ${instance.record.entity}: ${message}\n` +
          "Mend it in the game's `pixi` module. That entity goes without it until one of its fields changes.",
      );
      // The frames that matter are the game's.
      if (stack) error.stack = stack;
      this.#reported = true;
      this.#host.report(error);
    }
    this.#destroy(instance);
  }

  #follow(record: EntityRecord): void {
    const { fields } = record;
    let instance = this.instances.get(record.id);
    if (instance?.fields === fields) return;
    const before = instance?.fields;
    const isStale = (name: string | symbol): boolean => !Object.is(before?.[name as string], fields[name as string]);
    if (instance && [...instance.madeFrom].some(isStale)) this.#destroy(instance);
    if (!instance?.made) instance = this.#make(record);
    instance.fields = fields;
    this.#attempt(instance, 'update', (made) => this.#recipe.update?.(made, fields));
  }

  #make(record: EntityRecord): Instance {
    const { fields } = record;
    const instance: Instance = { binding: this, record, fields, madeFrom: new Set(), usesStage: false };
    this.instances.set(record.id, instance);
    const watched = new Proxy(fields, { get: (own, name) => (instance.madeFrom.add(name), own[name as string]) });
    this.#guard(instance, 'create', () => {
      instance.made = this.#check(this.#recipe.create(watched));
      if (instance.made instanceof Container) instance.holder = new Container({ children: [instance.made] });
    });
    return instance;
  }

  #check(made: Made): Made {
    const isFilter = this.role === 'filter';
    if (isFilter ? [made].flat().every((each) => each instanceof Filter) : made instanceof Container) return made;
    const wanted = isFilter ? 'a Filter or an array of them' : 'a Container, such as a Graphics';
    throw new GameError(`It gave ${shown(made)}, and must return ${wanted}, from the engine's own copy of Pixi.`);
  }

  #attempt(instance: Instance, hook: keyof Recipe, call: (made: Made) => void): void {
    const { made } = instance;
    if (made) this.#guard(instance, hook, () => call(made));
  }

  #guard(instance: Instance, hook: keyof Recipe, call: () => void): void {
    const reads = this.#host.stageReads;
    try {
      call();
    } catch (thrown) {
      this.blame(instance, `${hook}()`, thrown);
    }
    instance.usesStage ||= reads !== this.#host.stageReads;
  }

  #destroy(instance: Instance): void {
    const { made, holder } = instance;
    if (!made) return;
    instance.made = instance.holder = undefined;
    this.#guard(instance, 'destroy', () => this.#recipe.destroy?.(made));
    this.#guard(instance, 'destroy', () =>
      holder ? destroyTree(holder) : [made].flat().forEach((filter) => filter.destroy()),
    );
  }
}
