import type { EntityPage } from '../../actors/conductor/inspection/entities.ts';
import { make, setText } from './dom.ts';
import type { Link, Part } from './link.ts';

const ROW = 22;
const ROWS = 9;
/** Browsers refuse much taller elements, so a longer list scrolls faster than its rows. */
const MAX_HEIGHT = 8_000_000;

/** The entities, of which only the few in sight are fetched and have elements. */
export class EntityList implements Part {
  readonly element = make('div', { className: 'list', role: 'listbox', tabIndex: 0, ariaLabel: 'Entities' });
  component = '';
  page: EntityPage = { total: 0, rows: [] };
  readonly #link: Link;
  readonly #spacer = make('div');
  readonly #rows = Array.from({ length: ROWS }, () => make('div', { role: 'option' }));
  #from = 0;

  constructor(link: Link) {
    this.#link = link;
    this.element.append(this.#spacer, ...this.#rows);
    this.element.onscroll = (): void => link.wake();
    this.#rows.forEach((row, index) => (row.onclick = (): void => this.#select(index)));
    this.element.onkeydown = (event): void => {
      if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return;
      event.preventDefault();
      const step = event.key === 'ArrowDown' ? 1 : -1;
      const index = this.page.rows.findIndex(({ entity }) => entity === link.selected) + step;
      if (index >= ROWS / 2 || index < 2) this.element.scrollTop = (this.#from + index - 3) * ROW;
      this.#select(Math.max(0, index));
    };
  }

  async refresh(): Promise<void> {
    const { scrollTop } = this.element;
    const exact = (scrollTop / ROW) * Math.max(1, (this.page.total * ROW) / MAX_HEIGHT);
    this.#from = Math.floor(exact);
    this.page = await this.#link.ask('entities', this.component, this.#from, ROWS);
    this.#spacer.style.height = `${Math.min(this.page.total * ROW, MAX_HEIGHT)}px`;
    this.#rows.forEach((row, index) => {
      const shown = this.page.rows[index];
      row.hidden = shown === undefined;
      if (!shown) return;
      row.style.top = `${scrollTop + (this.#from + index - exact) * ROW}px`;
      row.setAttribute('aria-selected', String(shown.entity === this.#link.selected));
      setText(row, `${shown.entity}  ${shown.components.join(' ')}`);
    });
  }

  #select(index: number): void {
    const row = this.page.rows[index];
    this.#link.choose(row ? { entity: row.entity, generation: row.generation } : this.#link.chosen);
  }
}
