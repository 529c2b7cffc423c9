import { digestValue } from '../../../src/core/world/hash.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import {
  DeleteSave,
  LoadGame,
  SaveGame,
  type SaveOutcome,
  type SaveSummary,
} from '../../../src/features/saves/definitions.ts';
import type { SlotRequest } from '../../protocol/storage.ts';
import type { Captures } from './captures.ts';
import type { StorageLink } from './storage-link.ts';

/** An outcome, with the key of its request unless the game made none. */
export type Answer = readonly [key: string | null, outcome: SaveOutcome];

/** Its name among the world's values. */
export const OPEN_REQUESTS = 'requests to storage';

/** In the order in which those of one tick are done. */
export const REQUEST_EVENTS = { delete: DeleteSave.name, save: SaveGame.name, load: LoadGame.name };

const NONE: readonly never[] = [];

/** What the game has asked of its slots. Open requests are part of the world, as a service's questions are. */
export class SlotRequests {
  readonly #world: World;
  readonly #link: StorageLink;
  readonly #captures: Captures;
  readonly #open: Tree<readonly SlotRequest[]>;
  /** Those of the tick that is ending. */
  #fresh: { readonly request: SlotRequest; readonly summary?: SaveSummary }[] = [];
  readonly #sent = new Set<string>();
  #answers: Answer[] = [];

  constructor(world: World, link: StorageLink, captures: Captures) {
    this.#world = world;
    this.#link = link;
    this.#captures = captures;
    this.#open = world.value<readonly SlotRequest[]>(OPEN_REQUESTS, NONE, (open) => open);
    for (const event of Object.values(REQUEST_EVENTS)) world.eventLists(event);
  }

  get open(): readonly SlotRequest[] {
    return this.#open.now.value;
  }

  /** Those of the latest tick. */
  get fresh(): SlotRequest[] {
    return this.#fresh.map(({ request }) => request);
  }

  /** The answers that wait for a tick. */
  get answers(): readonly Answer[] {
    return this.#answers;
  }

  reset(): void {
    this.#sent.clear();
    this.#answers = [];
  }

  /** Call as a tick ends, before a switch of scene drops its events. */
  collect(): void {
    const world = this.#world;
    this.#fresh = [];
    for (const [action, event] of Object.entries(REQUEST_EVENTS) as [SlotRequest['action'], string][]) {
      const { update, late } = world.eventLists(event).now.value;
      for (const payload of world.enteredAs(event).concat(update, late)) {
        const { slot, summary } = (payload ?? {}) as { slot: string; summary?: SaveSummary };
        this.#fresh.push({
          request: { key: digestValue([world.tick, this.#fresh.length, action, slot]), action, slot },
          summary,
        });
      }
    }
    if (this.#fresh.length > 0) this.#open.set([...this.open, ...this.fresh]);
  }

  /** Call when that tick has ended, if it has for the first time. */
  perform(tick: number): void {
    for (const { request, summary } of this.#fresh) {
      this.#sent.add(request.key);
      void this.#link.ask(
        'perform',
        tick,
        request,
        request.action === 'save' ? this.#captures.take(summary) : undefined,
      );
    }
  }

  /** After a rewind, a restore or a restart, the world may wait for a request of the past. That is never written again. */
  follow(replaying: boolean): void {
    for (const request of this.open) {
      if (this.#sent.has(request.key)) continue;
      this.#sent.add(request.key);
      if (request.action === 'load' && !replaying) void this.#link.ask('perform', undefined, request);
      else void this.#link.ask('recall', request);
    }
  }

  answer(key: string | null, outcome: SaveOutcome): void {
    if (key === null || (this.#sent.has(key) && !this.#answers.some(([other]) => other === key)))
      this.#answers.push([key, outcome]);
  }

  /** Gives the outcomes that the game hears. A recording whose input was changed may answer other requests, to no effect. */
  deliver(answers: readonly Answer[]): SaveOutcome[] {
    const heard = answers.filter(([key]) => key === null || this.open.some((request) => request.key === key));
    this.#open.set(this.open.filter((request) => !heard.some(([key]) => key === request.key)));
    this.#answers = this.#answers.filter((answer) => !answers.includes(answer));
    for (const [key] of answers) this.#sent.delete(key as string);
    return heard.map(([, outcome]) => outcome);
  }
}
