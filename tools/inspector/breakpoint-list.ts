import type { Hit } from '../../actors/conductor/debugger/breakpoints.ts';
import type { News } from '../../actors/conductor/inspection/index.ts';
import type { Breakpoint } from '../../actors/protocol/changes.ts';
import { isSame } from '../../src/core/values/is-same.ts';
import { ChangeLine } from './change-line.ts';
import { differenceLines, nameOf } from './change-text.ts';
import { button, make, setText } from './dom.ts';
import type { Link, Part } from './link.ts';

const conditionOf = (breakpoint: Breakpoint): string =>
  `${nameOf(breakpoint)} ${'state' in breakpoint ? `enters ${breakpoint.state}` : 'changes'}`;

const newsOf = ({ breakpoint, value }: Hit): string =>
  'state' in breakpoint
    ? `${nameOf({ ...breakpoint, of: value.of })} entered ${breakpoint.state}`
    : `${nameOf(value)} changed`;

/** The breakpoints on values and states, and why the game has paused at one. The page keeps them, so they outlast a conductor. */
export class BreakpointList implements Part {
  readonly element: HTMLElement;
  readonly #link: Link;
  readonly #list = make('div', { className: 'row', role: 'list' });
  readonly #title = make('h3');
  readonly #values = make('p', { className: 'difference' });
  readonly #line: ChangeLine;
  readonly #notice: HTMLElement;
  #breakpoints: Breakpoint[] = [];
  #armed = false;
  #hits: Hit[] = [];
  /** News that was fetched before the hit still has the game running. */
  #hitIsNew = false;

  constructor(link: Link) {
    this.#link = link;
    this.#line = new ChangeLine(link);
    this.#notice = make('div', { className: 'hit', role: 'status', hidden: true });
    this.#notice.append(this.#title, this.#values, this.#line.element);
    this.element = make('div', { className: 'breakpoints', hidden: true }, this.#list, this.#notice);
  }

  has(breakpoint: Breakpoint): boolean {
    return this.#breakpoints.some((each) => isSame(each, breakpoint));
  }

  toggle(breakpoint: Breakpoint): Promise<void> {
    const others = this.#breakpoints.filter((each) => !isSame(each, breakpoint));
    this.#breakpoints = this.has(breakpoint) ? others : [...others, breakpoint];
    this.#hits = this.#hits.filter((hit) => this.has(hit.breakpoint));
    this.#list.replaceChildren(...this.#breakpoints.map((each) => this.#itemOf(each)));
    this.element.hidden = this.#breakpoints.length === 0;
    return this.#link.act(() => this.check());
  }

  /** Sends the breakpoints, and takes the news of any that has been met. */
  async check(): Promise<void> {
    if (!this.#armed && this.#breakpoints.length === 0) return;
    this.#armed = this.#breakpoints.length > 0;
    const hits = (await this.#link.debug('breakOn', this.#breakpoints)).filter((hit) => this.has(hit.breakpoint));
    if (hits.length === 0) return;
    [this.#hits, this.#hitIsNew] = [hits, true];
    // The conductor has paused already. This ends slow motion, and tells the page.
    await this.#link.time.pause(true);
  }

  forgetHit(): void {
    this.#hits = [];
  }

  async disarm(): Promise<void> {
    if (this.#armed) await this.#link.debug('breakOn', []);
    this.#armed = false;
  }

  async refresh({ machines }: News): Promise<void> {
    if (machines.engine.value === 'running' && !this.#hitIsNew) this.forgetHit();
    this.#hitIsNew = false;
    await this.check();
    const hits = this.#hits;
    const { change, problem } = hits.length > 0 ? await this.#link.debug('showHit', hits[0]) : {};
    this.#notice.hidden = hits.length === 0;
    setText(this.#title, `Paused: ${hits.map(newsOf).join(', and ')}`);
    setText(this.#values, change ? differenceLines(change).join('\n') : '');
    this.#line.show(change ? 'Changed' : (problem ?? 'Replaying to find out why…'), change);
  }

  #itemOf(breakpoint: Breakpoint): HTMLElement {
    const remove = (): void => {
      void this.toggle(breakpoint);
      (this.#list.querySelector('button') ?? this.#link.time.element.querySelector('button'))?.focus();
    };
    const text = conditionOf(breakpoint);
    const cross = button('✕', remove);
    cross.setAttribute('aria-label', `Remove: ${text}`);
    return make('span', { className: 'chip bad', role: 'listitem' }, text, cross);
  }
}
