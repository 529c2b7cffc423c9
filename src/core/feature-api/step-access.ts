import { checkComponent, type AnyComponent } from '../definitions/component.ts';
import { checkEntity } from '../values/entity.ts';
import { hasBit } from '../world/bits.ts';
import type { Table } from '../world/table.ts';
import { usedTable } from '../world/find-table.ts';
import type { World } from '../world/world.ts';
import { columnsOf, componentOf, type Mode } from './step-columns.ts';
import type { StepContext } from './step.ts';

type Settings = Pick<StepContext, 'tickRate' | 'view' | 'emit'>;

/** The world as one step reaches it. It makes no table for a component that the step only asks about. */
export class StepAccess {
  readonly context: { -readonly [K in keyof StepContext]: StepContext[K] };
  readonly #world: World;
  /** The tables that it has touched. */
  readonly #tables = new Map<AnyComponent, Table>();
  readonly #named = new Map<string, AnyComponent>();
  /** A loop asks about one component over and over. */
  #lastComponent: AnyComponent | undefined;
  #lastTable: Table | undefined;

  constructor(world: World, settings: Settings) {
    this.#world = world;
    this.context = {
      ...settings,
      entities: [],
      tick: 0,
      dt: 1 / settings.tickRate,
      read: this.#columns('read()', 'now'),
      write: this.#columns('write()', 'write'),
      past: this.#columns('past()', 'past'),
      has: (entity, component) => this.table(component)?.has(entity) ?? false,
      had: (entity, component) => {
        const table = this.table(component);
        return table !== undefined && hasBit(table.members.past.array, entity);
      },
      pastMembers: (component) => this.table(component)!.members.past.array,
      content: (id) => world.content(id),
      warn: (message) => world.warn?.(message),
      isRead: ({ name }) => world.events.has(name) || world.listeners?.want(name) === true,
      component: (name) => this.#named.get(name) ?? this.#name(name),
      remove: (entity, component) => this.table(component)?.clear(checkEntity('remove()', entity)),
      despawn: (entity) => world.despawn(checkEntity('despawn()', entity)),
    };
  }

  table(component: AnyComponent): Table | undefined {
    if (component === this.#lastComponent) return this.#lastTable;
    let table = this.#tables.get(component);
    if (!table) {
      table = usedTable(this.#world, checkComponent('A step', component));
      if (!table) return undefined;
      this.#tables.set(component, table);
    }
    this.#lastComponent = component;
    return (this.#lastTable = table);
  }

  /** Rises whenever anything that the step has touched may have changed. */
  version(): number {
    const { slots, tables } = this.#world;
    let sum = slots.generations.now.version + tables.size;
    for (const { members, fields } of this.#tables.values()) {
      sum += members.now.version;
      for (const { storage } of fields) sum += storage.now.version;
    }
    return sum;
  }

  #columns(owner: string, mode: Mode): (component: AnyComponent) => never {
    const made = new Map<AnyComponent, object>();
    return (component) => {
      let columns = made.get(component);
      if (!columns) {
        columns = columnsOf(this.#world, this.#world.table(checkComponent(owner, component)), mode);
        made.set(component, columns);
        this.table(component);
      }
      return columns as never;
    };
  }

  #name(name: string): AnyComponent | undefined {
    const table = this.#world.tables.get(name);
    if (table) this.#named.set(name, componentOf(table));
    return this.#named.get(name);
  }
}
