import type { LifeReport } from '../../actors/conductor/debugger/reports.ts';
import type { EntityId } from '../../actors/protocol/changes.ts';
import { ChangeLine } from './change-line.ts';
import { button, make, setText } from './dom.ts';
import type { Link } from './link.ts';

/** The chosen entity's heading: who has spawned it, and who has despawned it. */
export class EntityLifeCard {
  readonly element: HTMLElement;
  readonly #title = make('strong');
  readonly #note = make('span', { className: 'muted' });
  readonly #spawned: ChangeLine;
  readonly #despawned: ChangeLine;
  readonly #earlier: HTMLButtonElement;
  readonly #parent: HTMLButtonElement;
  #parentId: EntityId | undefined;

  constructor(link: Link) {
    [this.#spawned, this.#despawned] = [new ChangeLine(link), new ChangeLine(link)];
    const chooseEarlier = (): void =>
      link.choose(link.chosen && { ...link.chosen, generation: link.chosen.generation - 2 });
    this.#earlier = button('Earlier', chooseEarlier, 'Show the entity that had this number before');
    this.#parent = button('', () => link.choose(this.#parentId));
    const heading = make('div', { className: 'row' }, this.#title, this.#note, this.#earlier, this.#parent);
    this.element = make('div', { className: 'life' }, heading, this.#spawned.element, this.#despawned.element);
  }

  showNone(): void {
    setText(this.#title, '');
    setText(this.#note, 'Choose an entity to see its fields.');
    this.#title.hidden = this.#earlier.hidden = this.#parent.hidden = true;
    for (const line of [this.#spawned, this.#despawned]) line.show('');
  }

  show({ entity, generation }: EntityId, present: boolean, now: number, life: LifeReport): void {
    const { spawned, despawned, done, problem } = life;
    const early = spawned !== undefined && now <= spawned.tick;
    this.#title.hidden = false;
    setText(this.#title, `Entity ${entity}`);
    setText(this.#note, present ? '' : early ? 'is not there yet' : despawned ? 'is gone, and was last so' : 'is gone');
    this.#earlier.hidden = generation < 3;
    this.#parentId = despawned?.parent;
    this.#parent.hidden = !this.#parentId;
    setText(this.#parent, `Parent ${this.#parentId?.entity}`);
    const unknown = problem ?? (done < 1 ? 'Replaying to find its spawn…' : 'Its spawn is not in the ticks kept.');
    this.#spawned.show(spawned ? (spawned.cause === 'restore' ? 'Brought' : 'Spawned') : unknown, spawned);
    this.#despawned.show(despawned ? `Despawned${despawned.parent ? ' with its parent' : ''}` : '', despawned);
  }
}
