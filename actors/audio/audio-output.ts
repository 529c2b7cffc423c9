/** What browsers count as a gesture that may start sound. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'keydown', 'click'];

/** Where the sound goes. A context of the engine's own is opened at first need, and runs only while it may. */
export class AudioOutput {
  readonly #given: AudioNode | undefined;
  readonly #listening = new AbortController();
  readonly #stateChanged: () => void;
  #own: AudioContext | undefined;
  #paused = false;

  constructor(given: AudioNode | undefined, stateChanged: () => void) {
    this.#given = given;
    this.#stateChanged = stateChanged;
    if (given) this.#watch(given.context);
  }

  get output(): AudioNode {
    return this.#given ?? (this.#own ??= this.#open()).destination;
  }

  /** Whether an effect started now is heard now, and not in a burst when sound is allowed. */
  get live(): boolean {
    return this.running || this.#isAboutToRun();
  }

  /** An offline context renders what it was given whenever it starts, so it counts as running. */
  get running(): boolean {
    const { context } = this.output;
    return context.state === 'running' || !(context instanceof AudioContext);
  }

  setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#follow();
  }

  close(): void {
    this.#listening.abort();
    this.#own?.close().catch(() => undefined);
  }

  /** A context takes a moment to start, and the sound of the very first click falls into that. */
  #isAboutToRun(): boolean {
    // eslint-disable-next-line stagecue/browser-floor -- read through `?.`
    return this.#own !== undefined && this.#isWanted() && navigator.userActivation?.isActive === true;
  }

  #isWanted(): boolean {
    return !this.#paused && !document.hidden;
  }

  #follow(): void {
    const own = this.#own;
    if (!own || own.state === 'closed') return;
    (this.#isWanted() ? own.resume() : own.suspend()).catch(() => undefined);
  }

  #open(): AudioContext {
    const options = { signal: this.#listening.signal, capture: true, passive: true };
    // The listeners stay, since a phone call or a change of device suspends a context again.
    const unlock = (): void => void (this.#own?.state !== 'running' && this.#follow());
    for (const type of GESTURES) addEventListener(type, unlock, options);
    document.addEventListener('visibilitychange', () => this.#follow(), options);
    if (!this.#isWanted()) queueMicrotask(() => this.#follow());
    return this.#watch(new AudioContext());
  }

  #watch<C extends BaseAudioContext>(context: C): C {
    context.addEventListener('statechange', this.#stateChanged, { signal: this.#listening.signal });
    return context;
  }
}
