import type { Actor } from '../../../src/definitions/actor.ts';
import type { Game } from '../../../src/definitions/game.ts';
import { eventsReadBy } from '../../../src/definitions/updater.ts';
import type { History } from '../../../src/record/history.ts';
import { runsIn } from '../../../src/scenes/own-updaters.ts';
import { digestValue } from '../../../src/world/hash.ts';
import type { Tree } from '../../../src/world/tree.ts';
import type { World } from '../../../src/world/world.ts';
import { Courier, type CourierOptions, type Question } from '../courier.ts';
import type { Job } from '../job.ts';
import type { Source } from './outside.ts';

export interface ServicesOptions extends CourierOptions {
  readonly game: Game;
  readonly history: History;
  overlay(): string | undefined;
}

interface Post {
  readonly asked: string;
  readonly answered: string;
  /** The updaters that read its answers. */
  readonly readers: readonly string[];
  readonly open: Tree<readonly Question[]>;
  /** The answers that arrive in this tick, each with its question's key. */
  readonly news: Tree<readonly (readonly [key: string, answer: unknown])[]>;
  readonly courier: Courier;
}

const NONE: readonly never[] = [];

/** The game's services. Open questions are part of the world, and answers enter it from outside, as input does. */
export class Services implements Source {
  readonly values: readonly Tree[];
  readonly #options: ServicesOptions;
  readonly #posts: readonly Post[];
  readonly #world: World;

  constructor(options: ServicesOptions) {
    this.#options = options;
    this.#world = options.world;
    this.#posts = options.game.actors.filter(({ role }) => role === 'service').map((actor) => this.#postOf(actor));
    this.values = this.#posts.map(({ news }) => news);
  }

  get couriers(): Courier[] {
    return this.#posts.map(({ courier }) => courier);
  }

  /** Call as a tick starts. A `patient` one waits for every answer, so that when they come does not hang on timing. */
  obstacle(patient: boolean): Promise<unknown> | undefined {
    if (this.#posts.length === 0) return undefined;
    this.dispatch();
    const waits = patient ? this.#posts.flatMap(({ courier }) => courier.finished() ?? []) : NONE;
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  quiet(): void {
    for (const { news } of this.#posts) news.set(NONE);
  }

  open(): readonly Job[] {
    const { game, overlay } = this.#options;
    const top = overlay();
    for (const { courier, news, readers } of this.#posts) {
      // An answer waits for its readers while an overlay has put them to rest.
      if (top !== undefined && !readers.some(runsIn(game, top, true))) continue;
      const answers = courier.answers();
      if (answers.length > 0) news.set(answers);
    }
    return NONE;
  }

  /** A recording whose input was changed may answer other questions, to no effect. */
  deliver(): void {
    const world = this.#world;
    for (const post of this.#posts) {
      const { open, news, answered, asked } = post;
      if (news.now.value.length > 0) {
        const answers = new Map(news.now.value);
        const payloads = open.now.value.filter(({ key }) => answers.has(key)).map(({ key }) => answers.get(key));
        world.bringEvents(answered, payloads);
        open.set(open.now.value.filter(({ key }) => !answers.has(key)));
      }
      const sent = world.enteredAs(asked);
      if (sent.length > 0) this.#ask(post, 'outside', sent);
    }
  }

  /** Call as a tick ends: takes the questions that its updaters have asked. */
  collect(): void {
    for (const post of this.#posts) {
      const { update, late } = this.#world.eventLists(post.asked).now.value;
      if (update.length + late.length > 0) this.#ask(post, 'updaters', [...update, ...late]);
    }
  }

  /** Call between ticks. A replay takes its answers from the recording, so it asks nothing. */
  dispatch(): void {
    for (const { courier, open } of this.#posts) courier.carry(this.#isLive() ? open.past.value : NONE);
  }

  #isLive(): boolean {
    return this.#world.tick >= this.#options.history.end;
  }

  #ask({ open }: Post, from: 'outside' | 'updaters', payloads: readonly unknown[]): void {
    const keyOf = (payload: unknown, index: number): string => digestValue([this.#world.tick, from, index, payload]);
    open.set([...open.now.value, ...payloads.map((payload, index) => ({ key: keyOf(payload, index), payload }))]);
  }

  #postOf(actor: Actor): Post {
    const { world, game } = this.#options;
    const { name } = actor;
    const [asked, answered] = [actor.asked?.name as string, actor.answered?.name as string];
    const reading = game.updaters.filter((updater) => eventsReadBy(updater).includes(answered));
    world.eventLists(asked);
    return {
      ...{ asked, answered, readers: reading.map((updater) => updater.name) },
      open: world.value<readonly Question[]>(`questions to ${name}`, NONE, (open) => open),
      news: world.value<Post['news']['initial']>(`answers of ${name}`, NONE),
      courier: new Courier(actor, this.#options),
    };
  }
}
