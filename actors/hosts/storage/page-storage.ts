import type { Game } from '../../../src/core/game/game.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Settings } from '../../protocol/settings.ts';
import { VOLUMES, type StoredValues } from '../../protocol/storage.ts';
import { isWebKit } from '../../protocol/webkit.ts';
import { IndexedDbBackend } from './indexed-db.ts';
import { memoryStorage } from './memory.ts';
import { PageJournal } from './page-journal.ts';
import { StorageHost, type StorageHostOptions } from './storage-host.ts';

export interface PageStorageOptions {
  readonly game: Game;
  readonly settings: Pick<Settings, 'deadlineMs'>;
  /** The option of `play`. */
  readonly storage: string | false | undefined;
}

/** The page, which has an audio actor only in a game with assets. */
interface Speaker {
  readonly audio: { setVolume(group: string, volume: number): void } | undefined;
}

/** Games on one origin have different paths, and one game has the same with or without `index.html`. */
function databaseOf(name: string | undefined): string {
  if (name === undefined) return `stagecue:${location.pathname.replace(/\/(index\.html?)?$/, '') || '/'}`;
  if (typeof name === 'string' && name !== '') return `stagecue:${name}`;
  throw new GameError(`\`storage\` is ${shown(name)}.\nPass a name of the game's own, or false to keep nothing.`);
}

/** A page's storage. While the page is hidden it may go at any moment, so all is then written at once, and journaled. */
export class PageStorage extends StorageHost {
  readonly #journal: PageJournal | undefined;
  #leaving = document.hidden;
  #writing = false;

  /** `signal` aborts when the engine stops. */
  constructor(
    { game, storage: name, settings: { deadlineMs } }: PageStorageOptions,
    page: Speaker,
    signal: AbortSignal,
  ) {
    const database = name === false ? undefined : databaseOf(name);
    const backend = database === undefined ? undefined : new IndexedDbBackend(database);
    const journal = backend && new PageJournal(database as string, backend);
    const options: StorageHostOptions = {
      ...{ game, deadlineMs, backend: backend ?? { ...memoryStorage().connect(), now: Date.now, utc: false } },
      recover: journal && ((write): Promise<void> => journal.recover(write)),
      changed: (how) => void ((how === 'written' || this.#leaving) && this.#secure()),
      heard: () => Object.entries(this.volumes()).forEach((setting) => page.audio?.setVolume(...setting)),
    };
    super(options);
    this.#journal = journal;
    const listen = { signal };
    document.addEventListener('visibilitychange', () => (document.hidden ? this.#leave() : this.#return()), listen);
    addEventListener('pagehide', () => this.#leave(), listen);
    // WebKit can close a tab with no other event. The page may yet stay, so this one only writes.
    // eslint-disable-next-line stagecue/browser-floor -- iOS never fires it, and hides a page first
    if (isWebKit()) addEventListener('beforeunload', () => this.#secure(true), listen);
    addEventListener('pageshow', ({ persisted }) => persisted && this.#return(), listen);
  }

  /** The player has set a volume. */
  keepVolume(group: string, volume: number): void {
    const before = this.values[VOLUMES];
    const of = (volumes: object): StoredValues => ({ [VOLUMES]: volumes });
    if (before) this.change(undefined, of(before), of({ ...before, [group]: volume }));
  }

  override close(): Promise<void> {
    this.#secure(true);
    return super.close();
  }

  #leave(): void {
    this.#leaving = true;
    this.#secure(true);
    this.leaving();
  }

  /** A tab that was frozen has missed what the others told. */
  #return(): void {
    this.#leaving = false;
    void this.refresh();
  }

  /** Keeps the journal up to date. `anew` writes whatever is unwritten, even if that has failed before. */
  #secure(anew = false): void {
    if (this.#writing) return;
    this.#writing = true;
    try {
      if (anew || this.#leaving) this.flush(anew);
      if (anew || this.#leaving || this.#journal?.holdsAny) this.#journal?.keep(this.journal());
    } finally {
      this.#writing = false;
    }
  }
}
