import type { ChangeOrigin } from '../../actors/protocol/changes.ts';
import { whenOf, whoOf } from './change-text.ts';
import { button, make, setText } from './dom.ts';
import type { Link } from './link.ts';

/** Says who did something and when, beside a button that goes there. Its elements last, so that focus does. */
export class ChangeLine {
  readonly element: HTMLElement;
  readonly #link: Link;
  readonly #lead = make('span');
  readonly #who = make('span', { className: 'cause' });
  readonly #when = make('span', { className: 'muted' });
  readonly #go = button('', () => this.#origin && this.#link.goTo(this.#origin));
  #origin: ChangeOrigin | undefined;

  constructor(link: Link) {
    this.#link = link;
    this.element = make('div', { className: 'change' }, make('p', {}, this.#lead, this.#who, this.#when), this.#go);
  }

  /** With no origin, the lead is all that it says. */
  show(lead: string, origin?: ChangeOrigin): void {
    this.#origin = origin;
    this.element.hidden = lead === '';
    this.#go.hidden = origin === undefined;
    setText(this.#lead, origin ? `${lead} by ` : lead);
    setText(this.#who, origin ? whoOf(origin, this.#link.game) : '');
    setText(this.#when, origin ? ` ${whenOf(origin)}` : '');
    setText(this.#go, origin ? `Go to tick ${origin.tick}` : '');
  }
}
