import type { ConductorHost } from '../../protocol/conductor-host.ts';
import type { ActorPlacement } from '../../protocol/placement.ts';
import type { Channels } from '../jobs/channels.ts';

export interface ActorConnectionsOptions {
  readonly host: Pick<ConductorHost, 'replace' | 'connectRenderer'>;
  readonly placement: Pick<ActorPlacement, 'roles' | 'first'>;
  readonly channels: Channels;
  readonly services:
    { connect(): Promise<void>; replace(actor: string): Promise<void> | undefined; close(): void } | undefined;
  readonly drawLists: { connect(port: MessagePort): void; close(): void };
}

/** The conductor's ways to all the actors: the cued ones, the services and the renderer. */
export class ActorConnections {
  readonly #options: ActorConnectionsOptions;

  constructor(options: ActorConnectionsOptions) {
    this.#options = options;
  }

  async open(): Promise<void> {
    const { placement, channels, services } = this.#options;
    const cued = placement.first.filter((actor) => placement.roles.get(actor) !== 'service');
    await Promise.all([services?.connect(), this.#connectRenderer(), channels.open(cued)]);
  }

  /** Ends an actor's worker, and connects the one that takes its place. */
  async replace(actor: string): Promise<void> {
    const { host, channels, services } = this.#options;
    if (channels.has(actor)) return channels.replace(actor);
    await (services?.replace(actor) ?? host.replace(actor));
    if (actor === 'renderer') await this.#connectRenderer();
  }

  close(): void {
    const { drawLists, channels, services } = this.#options;
    for (const each of [drawLists, channels, services]) each?.close();
  }

  async #connectRenderer(): Promise<void> {
    const port = await this.#options.host.connectRenderer();
    if (port) this.#options.drawLists.connect(port);
  }
}
