import type { News } from '../../actors/conductor/inspection/index.ts';
import { STAGES } from '../../machines/stages.ts';
import { button, download, labelled, make, setOptions, setText } from './dom.ts';
import { OFFLINE_ONLY, type Link, type Part } from './link.ts';

const SPEEDS = [
  ['0', 'full speed'],
  ['120', 'slow'],
  ['450', 'very slow'],
] as const;

/** Pausing, stepping, breakpoints, slow motion and the scrubber. */
export class TimeBar implements Part {
  readonly element: HTMLElement;
  readonly #link: Link;
  readonly #play = button('Pause', () => this.#link.act(() => (this.#playing ? this.pause() : this.#resume())));
  readonly #speed = make('select', { ariaLabel: 'Speed' });
  readonly #breakpoint = make('select');
  readonly #scrubber = make('input', { type: 'range', ariaLabel: 'Tick' });
  readonly #tick = make('output');
  readonly #branch = button(
    'Go on from here',
    () => this.#link.act(() => this.#goOn()),
    'Forget the later ticks, and play on with new input',
  );
  #playing = false;
  /** The page's own loop over stages, which is how slow motion and breakpoints run. A new value ends the old loop. */
  #walk: object | undefined;
  /** Where the seek that is under way is to end. */
  #seekingTo: number | undefined;
  #now = 0;

  constructor(link: Link) {
    this.#link = link;
    const stepping = (step: () => Promise<unknown>) => () => link.act(() => this.pause().then(step));
    const file = make('input', { type: 'file', hidden: true, onchange: () => void this.open(file.files?.[0]) });
    const save = async (): Promise<void> => download('game.recording', (await link.engine.recording()) as BlobPart);
    setOptions(this.#speed, SPEEDS);
    this.#speed.onchange = this.#breakpoint.onchange = (): void => {
      link.slowMs = Number(this.#speed.value);
      if (this.#playing) void link.act(() => this.#resume());
    };
    this.#scrubber.oninput = (): void => this.seek(() => this.#scrubber.valueAsNumber);
    const steps = [
      button(
        'Step stage',
        stepping(() => link.engine.stepStage()),
      ),
      button(
        'Step tick',
        stepping(() => link.engine.step()),
      ),
    ];
    const open = button('Open', () => file.click(), 'Open a recording, or drop one on the panel');
    for (const control of link.client ? [...steps, open, this.#speed, this.#breakpoint, this.#branch] : []) {
      Object.assign(control, OFFLINE_ONLY);
    }
    this.element = make(
      'div',
      { className: 'time' },
      make('div', { className: 'row' }, this.#play, ...steps, this.#speed),
      make('div', { className: 'row live' }, this.#scrubber, this.#tick, this.#branch),
      make(
        'div',
        { className: 'row' },
        labelled('Break', this.#breakpoint),
        button('Save', () => link.act(save), 'Save the recording'),
        open,
        file,
      ),
    );
  }

  refresh({ tick, kept: [first, last], machines }: News): void {
    const stages = STAGES.map((stage) => [`stage ${stage}`, `after ${stage}`] as const);
    const updaters = this.#link.game.updaters.map(({ name }) => [`updater ${name}`, `on ${name}`] as const);
    setOptions(this.#breakpoint, [['', 'never'], ...stages, ...updaters]);
    this.#now = tick;
    this.#playing = this.#walk !== undefined || machines.engine.value === 'running';
    setText(this.#play, this.#playing ? 'Pause' : 'Play');
    setText(this.#tick, `tick ${tick}`);
    this.#branch.hidden = this.#playing || tick >= last - Number(machines.frame.value !== 'idle');
    if (this.#seekingTo === undefined) Object.assign(this.#scrubber, { min: first, max: last, value: tick });
  }

  open(file: File | undefined): Promise<void> {
    return this.#link.act(async () => {
      if (!file) return;
      await this.#link.conductor('replay', new Uint8Array(await file.arrayBuffer()));
      await this.pause();
    });
  }

  /** Slow motion and breakpoints end with the panel, and a game that was playing plays on. */
  async close(): Promise<void> {
    const walking = this.#walk;
    this.#walk = undefined;
    this.#speed.value = '0';
    this.#breakpoint.value = '';
    this.#link.slowMs = 0;
    if (walking) await this.#link.engine.resume();
  }

  /** However fast the scrubber moves, one seek is under way, and the last is to where it came to rest. */
  seek(tickFrom: (tick: number) => number): void {
    const underWay = this.#seekingTo !== undefined;
    this.#seekingTo = tickFrom(this.#seekingTo ?? this.#now);
    if (!underWay) void this.#link.act(() => this.#seekOn());
  }

  async pause(anyway: boolean = false): Promise<void> {
    this.#walk = undefined;
    if (anyway || (await this.#link.engine.status()).state === 'running') await this.#link.engine.pause();
  }

  async #resume(): Promise<void> {
    this.#walk = undefined;
    this.#link.breakpoints.forgetHit();
    if (this.#link.slowMs === 0 && this.#breakpoint.value === '') return this.#link.engine.resume();
    const walk = (this.#walk = {});
    this.#link.wake();
    try {
      await this.#walkOn(walk);
    } finally {
      if (this.#walk === walk) this.#walk = undefined;
    }
  }

  async #walkOn(walk: object): Promise<void> {
    const link = this.#link;
    while (this.#walk === walk) {
      const stage = await link.engine.stepStage();
      if (stage === 'swap') await link.breakpoints.check();
      const [, kind, name] = /^(\w+) (.*)$/s.exec(this.#breakpoint.value) ?? [];
      if (kind === 'stage' ? stage === name : kind === 'updater' && (await link.ask('ran', name))) return;
      const restMs = link.slowMs > 0 ? 2 * link.slowMs : stage === 'swap' ? 1000 / link.game.tickRate : 0;
      if (link.slowMs > 0) link.wake();
      if (restMs > 0) await new Promise((resolve) => setTimeout(resolve, restMs));
    }
  }

  async #seekOn(): Promise<void> {
    try {
      await this.pause();
      for (let reached; reached !== this.#seekingTo;) {
        await this.#link.engine.seek((reached = this.#seekingTo as number));
        this.#now = reached;
      }
    } finally {
      this.#seekingTo = undefined;
    }
  }

  async #goOn(): Promise<void> {
    await this.#link.engine.rewind(this.#now);
    await this.#resume();
  }
}
