import type { Game } from '../../../src/core/game/game.ts';
import type { History } from '../../../src/core/record/history.ts';
import { runsIn } from '../../../src/core/scenes/own-updaters.ts';
import type { Actor } from '../../../src/core/updaters/actor.ts';
import { eventsReadBy } from '../../../src/core/updaters/updater.ts';
import { digestValue } from '../../../src/core/world/hash.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { Job, TickSource } from '../jobs/job.ts';
import { ServiceClient, type Question, type ServiceClientOptions } from './service-client.ts';

export interface ServicesOptions extends ServiceClientOptions {
  readonly game: Game;
  readonly history: History;
  overlay(): string | undefined;
  /** Whether a tick waits for every answer, so that when they come does not hang on timing. */
  ticksWait(): boolean;
}

interface Service {
  readonly asked: string;
  readonly answered: string;
  /** The updaters that read its answers. */
  readonly readers: readonly string[];
  readonly open: Tree<readonly Question[]>;
  /** The answers that arrive in this tick, each with its question's key. */
  readonly news: Tree<readonly (readonly [key: string, answer: unknown])[]>;
  readonly client: ServiceClient;
}

const NONE: readonly never[] = [];

/** The game's services. Open questions are part of the world, and answers enter it from outside, as input does. */
export class Services implements TickSource {
  readonly values: readonly Tree[];
  /** Set where the answers come from a match's server, so that nothing is asked. */
  silent = false;
  readonly #options: ServicesOptions;
  readonly #services: readonly Service[];
  readonly #world: World;

  constructor(options: ServicesOptions) {
    this.#options = options;
    this.#world = options.world;
    this.#services = options.game.actors
      .filter(({ role }) => role === 'service')
      .map((actor) => this.#serviceOf(actor));
    this.values = this.#services.map(({ news }) => news);
  }

  async connect(): Promise<void> {
    if (!this.silent) await Promise.all(this.#services.map(({ client }) => client.connect()));
  }

  /** Gives nothing if the actor is no service. */
  replace(actor: string): Promise<void> | undefined {
    return this.#services.find(({ client }) => client.actor === actor)?.client.replace();
  }

  /** The services that have had a job since this was last asked. */
  busy(): string[] {
    return this.#services.flatMap(({ client }) => (client.hasWorked() ? client.actor : []));
  }

  close(): void {
    for (const { client } of this.#services) client.close();
  }

  obstacle(): Promise<unknown> | undefined {
    this.dispatch();
    const waits = this.#options.ticksWait() ? this.#services.flatMap(({ client }) => client.finished() ?? []) : NONE;
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }

  quiet(): void {
    for (const { news } of this.#services) news.set(NONE);
  }

  open(): readonly Job[] {
    const { game, overlay } = this.#options;
    const top = overlay();
    for (const { client, news, readers } of this.#services) {
      // An answer waits for its readers while an overlay has put them to rest.
      if (top !== undefined && !readers.some(runsIn(game, top, true))) continue;
      const answers = client.answers();
      if (answers.length > 0) news.set(answers);
    }
    return NONE;
  }

  /** A recording whose input was changed may answer other questions, to no effect. */
  deliver(): void {
    const world = this.#world;
    for (const service of this.#services) {
      const { open, news, answered, asked } = service;
      if (news.now.value.length > 0) {
        const answers = new Map(news.now.value);
        const payloads = open.now.value.filter(({ key }) => answers.has(key)).map(({ key }) => answers.get(key));
        world.bringEvents(answered, payloads);
        open.set(open.now.value.filter(({ key }) => !answers.has(key)));
      }
      const sent = world.enteredAs(asked);
      if (sent.length > 0) this.#ask(service, 'outside', sent);
    }
  }

  /** Call as a tick ends: takes the questions that its updaters have asked. */
  collect(): void {
    for (const service of this.#services) {
      const { update, late } = this.#world.eventLists(service.asked).now.value;
      if (update.length + late.length > 0) this.#ask(service, 'updaters', [...update, ...late]);
    }
  }

  /** Call between ticks. A replay takes its answers from the recording, so it asks nothing. */
  dispatch(): void {
    for (const { client, open } of this.#services) client.ask(this.#isLive() ? open.past.value : NONE);
  }

  #isLive(): boolean {
    return !this.silent && this.#world.tick >= this.#options.history.end;
  }

  #ask({ open }: Service, from: 'outside' | 'updaters', payloads: readonly unknown[]): void {
    const keyOf = (payload: unknown, index: number): string => digestValue([this.#world.tick, from, index, payload]);
    open.set([...open.now.value, ...payloads.map((payload, index) => ({ key: keyOf(payload, index), payload }))]);
  }

  #serviceOf(actor: Actor): Service {
    const { world, game } = this.#options;
    const { name } = actor;
    const [asked, answered] = [actor.asked?.name as string, actor.answered?.name as string];
    const reading = game.updaters.filter((updater) => eventsReadBy(updater).includes(answered));
    world.eventLists(asked);
    return {
      ...{ asked, answered, readers: reading.map((updater) => updater.name) },
      open: world.value<readonly Question[]>(`questions to ${name}`, NONE, (open) => open),
      news: world.value<Service['news']['initial']>(`answers of ${name}`, NONE),
      client: new ServiceClient(actor, this.#options),
    };
  }
}
