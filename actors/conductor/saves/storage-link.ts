import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { NumberedNews, StorageNews, StorageService, StorageState } from '../../protocol/storage.ts';
import type { Call } from '../../transports/calls.ts';

const ignore = (): void => undefined;

/** The conductor's end of storage. It passes on each piece of news once, in order. */
export class StorageLink {
  readonly #call: Call<StorageService>;
  readonly #hear: (news: StorageNews) => void;
  #heard: number | undefined;
  /** How many jobs have been asked for, and how many of those are known to have ended. */
  #asked = 0;
  #ended = 0;

  constructor(host: Pick<ConductorHost, 'storage'>, hear: (news: StorageNews) => void) {
    this.#call = host.storage as Call<StorageService>;
    this.#hear = hear;
  }

  get busy(): boolean {
    return this.#asked > this.#ended;
  }

  /** `opened` gets the state before any news of a change to it is heard. */
  async open(replaying: boolean, opened: (state: StorageState) => void): Promise<void> {
    const state = await this.#call('open', replaying);
    const listening = this.#heard !== undefined;
    this.#heard = state.heard;
    opened(state);
    if (!listening) this.#listen();
  }

  /** A call fails only once the engine has stopped. */
  readonly tell = ((method: 'begin', ...args: [boolean]) =>
    this.#call(method, ...args).catch(ignore)) as Call<StorageService>;

  /** The same, for a job that `step` waits for. */
  readonly ask = ((method: 'begin', ...args: [boolean]) => (
    this.#asked++,
    this.tell(method, ...args)
  )) as Call<StorageService>;

  /** Resolves when the news of every job so far has been heard. */
  async settle(): Promise<void> {
    const asked = this.#asked;
    this.#take(await this.#call('news', this.#heard as number, 'settled'));
    this.#ended = Math.max(this.#ended, asked);
  }

  /** Hears the news that there is, and waits for no job. */
  async catchUp(): Promise<void> {
    this.#take(await this.#call('news', this.#heard as number, 'now'));
  }

  #listen(): void {
    this.#call('news', this.#heard as number, 'any').then((news) => (this.#take(news), this.#listen()), ignore);
  }

  #take(all: NumberedNews): void {
    for (const [number, news] of all) {
      if (number <= (this.#heard as number)) continue;
      this.#heard = number;
      this.#hear(news);
    }
  }
}
