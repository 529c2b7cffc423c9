import { offer } from '../../transports/calls.ts';
import type { PageLink, PageService } from './worker-api.ts';

/** The page's ends of its channels, by what each is for. A new one closes the one before it. */
export class PagePorts {
  readonly #ports = new Map<string, MessagePort>();
  readonly #page: PageService;
  readonly #inline: boolean;

  constructor(page: PageService, inline: boolean) {
    this.#page = page;
    this.#inline = inline;
  }

  keep(purpose: string, port: MessagePort): void {
    this.close(purpose);
    this.#ports.set(purpose, port);
  }

  /** The page keeps `port2`. */
  channel(purpose: string): MessageChannel {
    const channel = new MessageChannel();
    this.keep(purpose, channel.port2);
    return channel;
  }

  /** An actor's way to call the page. */
  link(actor: string): PageLink {
    if (this.#inline) return this.#page;
    const { port1, port2 } = this.channel(actor);
    offer(this.#page, port2);
    return port1;
  }

  close(purpose: string): void {
    this.#ports.get(purpose)?.close();
  }

  closeAll(): void {
    for (const port of this.#ports.values()) port.close();
  }
}
