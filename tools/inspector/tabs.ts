import { make } from './dom.ts';
import type { Part } from './link.ts';

/** A tab list that the arrow keys move through, and the part that it shows. */
export class Tabs {
  readonly list = make('div', { role: 'tablist' });
  readonly parts: readonly Part[];
  shown: Part;
  readonly #tabs: HTMLButtonElement[];
  readonly #changed: () => void;

  constructor(parts: Readonly<Record<string, Part>>, changed: () => void) {
    this.parts = Object.values(parts);
    this.shown = this.parts[0];
    this.#changed = changed;
    this.#tabs = Object.entries(parts).map(([name, { element }], index) => {
      element.setAttribute('role', 'tabpanel');
      element.setAttribute('aria-label', name);
      return make('button', { role: 'tab', onclick: () => this.#show(index) }, name);
    });
    this.list.append(...this.#tabs);
    this.list.onkeydown = ({ key }): void => {
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      const count = this.parts.length;
      this.#show((this.parts.indexOf(this.shown) + (key === 'ArrowLeft' ? count - 1 : 1)) % count);
      this.focus();
    };
    this.#show(0);
  }

  open(part: Part): void {
    this.#show(this.parts.indexOf(part));
  }

  focus(): void {
    this.#tabs[this.parts.indexOf(this.shown)].focus();
  }

  #show(chosen: number): void {
    this.shown = this.parts[chosen];
    this.#tabs.forEach((tab, index) => {
      tab.setAttribute('aria-selected', String(index === chosen));
      tab.tabIndex = index === chosen ? 0 : -1;
      this.parts[index].element.hidden = index !== chosen;
    });
    this.#changed();
  }
}
