import type { ComponentValues } from '../../actors/conductor/inspection/entities.ts';
import type { News, StoreNews } from '../../actors/conductor/inspection/index.ts';
import type { MapNews } from '../../actors/conductor/inspection/maps.ts';
import type { EntityId } from '../../actors/protocol/changes.ts';
import type { FieldKind } from '../../src/core/definitions/field.ts';
import { PLAYERS } from '../../src/core/input/seats.ts';
import { EDIT, type Edit } from '../../src/core/world/edits.ts';
import { button, labelled, make, setOptions, setText } from './dom.ts';
import { EntityLifeCard } from './entity-life.ts';
import { EntityList } from './entity-list.ts';
import type { Link, Part } from './link.ts';
import type { Overlay } from './overlay.ts';
import { Sheet, type SheetSection } from './sheet.ts';

const MAX_KEYS = 60;

function fits(kind: FieldKind, value: unknown): boolean {
  if (kind === 'data') return true;
  return kind === 'bool' ? typeof value === 'boolean' : typeof value === 'number' || (kind === 'ref' && value === null);
}

function componentSection(
  link: Link,
  of: EntityId,
  present: boolean,
  { component, fields }: ComponentValues,
): SheetSection {
  return {
    title: component,
    fields: fields.map(({ name, kind, value }) => ({
      name,
      value,
      accepts: (given) => fits(kind, given),
      edit: present ? (given): Edit => ({ entity: of.entity, component, field: name, value: given }) : undefined,
      explain: () => link.explain({ holder: component, of, path: [name] }),
    })),
  };
}

function storeSection(link: Link, { name: store, value, patches }: StoreNews, all: readonly StoreNews[]): SheetSection {
  const entries = Object.entries(value);
  const lines = patches.map(
    ({ op, path, value: set }) =>
      `${op} ${path.join('.')}${op === 'remove' ? '' : ` = ${JSON.stringify(set)?.slice(0, 80)}`}`,
  );
  return {
    title: store === PLAYERS && !all.some(({ name }) => name === 'Players') ? 'Players' : store,
    fields: entries.slice(0, MAX_KEYS).map(([key, item]) => ({
      name: key,
      value: item,
      accepts: () => true,
      edit: (given) => ({ store, key, value: given }),
      explain: () => link.explain({ holder: store, path: [key] }),
    })),
    explain: () => link.explain({ holder: store, path: [] }),
    note: [...(entries.length > MAX_KEYS ? [`and ${entries.length - MAX_KEYS} more`] : []), ...lines].join('\n'),
  };
}

function mapSection({ name, chunks, cells }: MapNews): SheetSection {
  const layers = Object.entries(chunks).map(
    ([layer, count]) => `${layer}: ${count} changed ${count === 1 ? 'chunk' : 'chunks'}`,
  );
  return { title: `tiles of ${name}`, fields: [], note: [...layers, ...cells].join('\n') || 'as in its file' };
}

/** Entities and their fields, stores with their latest patches, and the cells of maps that have changed. */
export class WorldTab implements Part {
  readonly element: HTMLElement;
  readonly #link: Link;
  readonly #list: EntityList;
  readonly #filter = make('select', { ariaLabel: 'Component' });
  readonly #count = make('span', { className: 'muted' });
  readonly #life: EntityLifeCard;
  readonly #entity = new Sheet((edit) => this.#submit(edit));
  readonly #stores = new Sheet((edit) => this.#submit(edit));

  constructor(link: Link, overlay: Overlay) {
    this.#link = link;
    this.#list = new EntityList(link);
    this.#life = new EntityLifeCard(link);
    const setPicking = (on: boolean): void => {
      overlay.picking = on;
      pick.setAttribute('aria-pressed', String(on));
      link.wake();
    };
    const pick = button('Pick', () => setPicking(!overlay.picking), 'Choose an entity by clicking the picture');
    overlay.onPicked = (): void => setPicking(false);
    const toggles = (['colliders', 'contacts', 'quadtree'] as const).map((name) => {
      const box = make('input', { type: 'checkbox' });
      box.onchange = (): void => {
        overlay.wanted[name] = box.checked;
        link.wake();
      };
      return labelled(name, box);
    });
    this.#filter.onchange = (): void => link.wake();
    this.element = make(
      'div',
      {},
      make('div', { className: 'row' }, pick, ...toggles),
      make('div', { className: 'row' }, this.#filter, this.#count),
      this.#list.element,
      this.#life.element,
      this.#entity.element,
      make('p', { className: 'muted' }, 'Stores, with their latest patches. Choose a name to see why a value is so.'),
      this.#stores.element,
    );
  }

  async refresh({ tick }: News): Promise<void> {
    const link = this.#link;
    const { ask, debug, chosen, selected } = link;
    this.#list.component = this.#filter.value;
    const [components, stores, maps, values, life] = await Promise.all([
      ask('components'),
      ask('stores'),
      ask('maps'),
      selected === undefined ? [] : ask('entity', selected),
      chosen && debug('showLife', chosen),
      this.#list.refresh(),
    ]);
    setOptions(this.#filter, [['', 'every entity'], ...components.map((name) => [name, `with ${name}`] as const)]);
    setText(this.#count, `${this.#list.page.total.toLocaleString('en')} entities`);
    const present = selected !== undefined;
    if (chosen && life) this.#life.show(chosen, present, tick, life);
    else this.#life.showNone();
    const wasDespawned = life?.despawned !== undefined && life.despawned.tick <= tick;
    const shown = present ? values : wasDespawned ? (life.components ?? []) : [];
    this.#entity.show(chosen ? shown.map((component) => componentSection(link, chosen, present, component)) : []);
    this.#stores.show([...stores.map((store) => storeSection(link, store, stores)), ...maps.map(mapSection)]);
  }

  /** An edit is input to the next tick, so in the past it starts a new future, and while paused it runs that tick. */
  #submit(edit: Edit): void {
    const { engine } = this.#link;
    void this.#link.act(async () => {
      const { tick, kept, state } = await engine.status();
      if (tick < kept.last && state !== 'running') await engine.rewind(tick);
      await engine.emit({ event: EDIT, payload: edit });
      if (state !== 'running') await engine.step();
    });
  }
}
