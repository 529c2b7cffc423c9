import type { MachineStep } from '../../actors/conductor/inspection/machines.ts';
import type { TraceEvent } from '../../actors/conductor/jobs/trace.ts';
import type { Engine } from '../../actors/hosts/browser/launch.ts';
import { BreakpointList } from './breakpoint-list.ts';
import { ChartsTab } from './charts-tab.ts';
import { button, make, setOptions, setText } from './dom.ts';
import type { Dock, InspectOptions } from './index.ts';
import { Link } from './link.ts';
import { OnlineTab } from './online-tab.ts';
import { Overlay } from './overlay.ts';
import { ScheduleTab } from './schedule-tab.ts';
import { forwardTo } from './stately.ts';
import { PANEL_SIZE, STYLES } from './styles.ts';
import { Tabs } from './tabs.ts';
import { TimeBar } from './time-bar.ts';
import { TimelineTab } from './timeline-tab.ts';
import { WhyTab } from './why-tab.ts';
import { WorkersTab } from './workers-tab.ts';
import { WorldTab } from './world-tab.ts';

const BEAT_MS = 250;
const SLOW_BEAT_MS = 40;
const DOCKS = { right: 'paddingRight', left: 'paddingLeft', bottom: 'paddingBottom' } as const;

const ignore = (): void => undefined;

/** The inspector's panel. It lives in a shadow root, so its styles and the page's never meet. */
export class Panel {
  readonly #host = make('div');
  readonly #root = make('section', { ariaLabel: 'Stagecue inspector' });
  readonly #dock = make('select', { ariaLabel: 'Dock' });
  readonly #state = make('span', { className: 'chip' });
  readonly #alert = make('pre', { role: 'alert', hidden: true });
  readonly #link: Link;
  readonly #time: TimeBar;
  readonly #breakpoints: BreakpointList;
  readonly #overlay: Overlay;
  readonly #tabs: Tabs;
  readonly #forward: ((steps: readonly MachineStep[]) => void) | undefined;
  readonly #detached: AbortSignal;
  #complaint: string | undefined;
  #undock = ignore;
  #beat: ReturnType<typeof setTimeout> | undefined;
  #refreshing = false;
  #woken = false;

  constructor(engine: Engine, { dock = 'right', stately }: InspectOptions, detached: AbortSignal) {
    this.#detached = detached;
    const link = (this.#link = new Link(engine));
    this.#forward = stately && forwardTo(stately);
    link.time = this.#time = new TimeBar(link);
    link.breakpoints = this.#breakpoints = new BreakpointList(link);
    this.#overlay = new Overlay(link);
    const parts = {
      Statecharts: new ChartsTab(link),
      Timeline: new TimelineTab(link),
      Schedule: new ScheduleTab(link),
      World: new WorldTab(link, this.#overlay),
      Why: new WhyTab(link),
      Workers: new WorkersTab(link),
      ...(link.client && { Online: new OnlineTab(link.client) }),
    };
    this.#tabs = new Tabs(parts, () => link.wake());
    link.explain = (id): void => {
      this.#tabs.open(parts.Why);
      parts.Why.open(id);
    };
    link.wake = (): void => this.#wake();
    link.complain = (message): void => void (this.#complaint = message);
    setOptions(
      this.#dock,
      Object.keys(DOCKS).map((side) => [side, side] as const),
    );
    this.#dock.value = dock;
    this.#dock.onchange = (): void => this.#place();
    const close = button('✕', () => this.close());
    close.setAttribute('aria-label', 'Close');
    const header = make('header', {}, make('strong', {}, 'Stagecue'), this.#state, this.#dock, close);
    this.#root.append(
      header,
      this.#time.element,
      this.#breakpoints.element,
      this.#alert,
      this.#tabs.list,
      ...this.#tabs.parts.map(({ element }) => element),
    );
    this.#listen();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLES);
    const shadow = this.#host.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.#root);
    if (stately) this.#wake();
  }

  get isOpen(): boolean {
    return this.#host.isConnected;
  }

  open(): void {
    document.body.append(this.#host);
    this.#place();
    this.#wake();
  }

  close(): void {
    this.#host.remove();
    this.#undock();
    this.#time.close().catch(ignore);
    this.#wake();
  }

  #listen(): void {
    const root = this.#root;
    // Keys that work a control are the panel's alone. Any other still reaches the game, as does every release.
    root.onkeydown = (event): void => {
      if (event.key === 'Escape') this.close();
      if (/^(Arrow\w+|Enter| |Tab|Home|End|Page\w+|Escape)$/.test(event.key)) event.stopPropagation();
    };
    root.ondragover = (event): void => {
      event.preventDefault();
      root.classList.add('dropping');
    };
    root.ondragleave = (): void => root.classList.remove('dropping');
    root.ondrop = (event): void => {
      event.preventDefault();
      root.classList.remove('dropping');
      void this.#time.open(event.dataTransfer?.files[0]);
    };
  }

  /** The page is padded on that side, so that the panel lies beside the game and not over it. */
  #place(): void {
    const side = this.#dock.value as Dock;
    const { style } = document.documentElement;
    this.#undock();
    const before = style[DOCKS[side]];
    style[DOCKS[side]] = `${side === 'bottom' ? PANEL_SIZE.bottom : PANEL_SIZE.side}px`;
    this.#undock = (): void => {
      style[DOCKS[side]] = before;
      this.#undock = ignore;
    };
    this.#root.className = `panel ${side}`;
  }

  #wake(): void {
    clearTimeout(this.#beat);
    this.#woken = true;
    if (!this.#refreshing) void this.#run();
  }

  async #run(): Promise<void> {
    this.#refreshing = true;
    while (this.#woken) {
      this.#woken = false;
      // A refresh fails while the conductor is being replaced, and the next one finds its successor.
      await this.#refresh().catch((error: Error) => this.isOpen && setText(this.#state, error.message.split('\n')[0]));
    }
    this.#refreshing = false;
    if (this.#detached.aborted || !(this.isOpen || this.#forward)) return;
    this.#beat = setTimeout(() => this.#wake(), this.#link.slowMs > 0 ? SLOW_BEAT_MS : BEAT_MS);
  }

  async #refresh(): Promise<void> {
    const link = this.#link;
    if (!this.isOpen) {
      this.#overlay.element.remove();
      await this.#breakpoints.disarm();
    }
    if (!this.isOpen && !this.#forward) return link.ask('close');
    const news = await link.ask('news', { slowMs: link.slowMs, forward: this.#forward !== undefined });
    this.#forward?.(news.steps);
    if (!this.isOpen) return;
    link.log.add(JSON.parse(news.events) as TraceEvent[]);
    const problem = this.#complaint ?? news.error;
    setText(this.#state, String(news.machines.engine.value));
    setText(this.#alert, problem ?? '');
    this.#alert.hidden = problem === undefined;
    // The time bar is not kept waiting, since a seek may end meanwhile.
    this.#time.refresh(news);
    const { chosen } = link;
    const present = chosen && (await link.ask('has', chosen));
    if (chosen === link.chosen) link.selected = present ? chosen.entity : undefined;
    await Promise.all([this.#breakpoints, this.#overlay, this.#tabs.shown].map(async (part) => part.refresh(news)));
  }
}
