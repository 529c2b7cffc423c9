import type { Backend } from '../../../actors/hosts/storage/backend.ts';
import { memoryStorage } from '../../../actors/hosts/storage/memory.ts';
import { StorageHost } from '../../../actors/hosts/storage/storage-host.ts';
import type { StorageService } from '../../../actors/protocol/storage.ts';
import { callDirectly, type Call } from '../../../actors/transports/calls.ts';
import type { Game } from '../../../src/core/game/game.ts';

/** What storage holds, and how often its clock has been read. */
export interface StoredFiles {
  readonly files: readonly (readonly [key: string, bytes: Uint8Array])[];
  readonly clock: number;
}

/** Storage in memory that goes back with the world, so that a save made on one path cannot be loaded on another. */
export class RestorableStorage {
  readonly #game: Game;
  #memory = memoryStorage();
  #clock = 0;
  #host: StorageHost;

  constructor(game: Game) {
    this.#game = game;
    this.#host = this.#open();
  }

  readonly call = ((...args) => callDirectly<StorageService>(this.#host)(...args)) as Call<StorageService>;

  save(): StoredFiles {
    return { files: [...this.#memory.files], clock: this.#clock };
  }

  /** The conductor must then open storage again, as it does when it takes over from another. */
  restore({ files, clock }: StoredFiles): void {
    void this.close();
    this.#memory = memoryStorage();
    for (const [key, bytes] of files) this.#memory.files.set(key, bytes);
    this.#clock = clock;
    this.#host = this.#open();
  }

  close(): Promise<void> {
    // It then writes nothing as it closes.
    this.#host.replaying = true;
    return this.#host.close();
  }

  #open(): StorageHost {
    const [memory, own] = [this.#memory, this.#memory.connect()];
    for (let read = 0; read < this.#clock; read++) own.now();
    const now: Backend['now'] = () => {
      if (memory === this.#memory) this.#clock++;
      return own.now();
    };
    return new StorageHost({ game: this.#game, backend: { ...own, now }, deadlineMs: Infinity });
  }
}
