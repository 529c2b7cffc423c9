import type { Game } from '../../../src/core/game/game.ts';
import type { World } from '../../../src/core/world/world.ts';
import { createExtractor } from '../../../src/features/drawing/extract.ts';
import { sameContents } from '../../../src/features/drawing/same-contents.ts';
import type { ListReturn, SizedList } from '../../protocol/display.ts';
import { listen } from '../../transports/port.ts';
import type { MapChanges } from '../maps/map-changes.ts';
import type { DisplayLink } from './display-link.ts';

/** The renderer keeps one or two. A buffer is made only when none is free. */
const POOL_SIZE = 4;
/** A still picture is sent this seldom, to hear of the display, and whether the picture has come to depend on time. */
const STILL_TICKS = 30;

/** Sends draw lists to the renderer from a small pool. When the renderer holds them all, frames are dropped. */
export class DrawListSender {
  /** While the game is run up to a tick that was asked for, the ticks on the way are not shown. */
  muted = false;
  /** It is called for each renderer. */
  createExtractor = createExtractor;
  readonly #world: World;
  readonly #game: Game;
  readonly #atRest: () => boolean;
  readonly #linkDisplay: () => DisplayLink;
  readonly #maps: MapChanges | undefined;
  #display: DisplayLink | undefined;
  #port: MessagePort | undefined;
  #extract: ReturnType<typeof createExtractor> | undefined;
  #pool: (ArrayBuffer | undefined)[] = [];
  #dropped = false;
  #sent: SizedList | undefined;
  /** A copy of it, while the renderer has no use for another like it. */
  #still: SizedList | undefined;

  /** `atRest` tells whether the world can be read outside the swap stage. */
  constructor(world: World, game: Game, atRest: () => boolean, linkDisplay: () => DisplayLink, maps?: MapChanges) {
    this.#maps = maps;
    this.#world = world;
    this.#game = game;
    this.#atRest = atRest;
    this.#linkDisplay = linkDisplay;
  }

  /** Starts afresh with a new renderer. */
  connect(port: MessagePort): void {
    this.close();
    const pool = (this.#pool = new Array<ArrayBuffer | undefined>(POOL_SIZE).fill(undefined));
    this.#port = port;
    this.#sent = this.#still = undefined;
    this.#maps?.forgetSent();
    this.#extract = this.createExtractor(this.#world, this.#game.registry);
    const display = (this.#display = this.#linkDisplay());
    listen<ListReturn>(port, (returned) => {
      display.hear(returned, performance.now());
      const { buffer, stillAt } = returned;
      const sent = this.#sent;
      if (sent?.due !== undefined && sent.tick === stillAt && !this.#still) this.#still = { ...sent, buffer };
      else pool.push(buffer);
      if (this.#dropped) this.refresh();
    });
    if (this.#dropped) this.refresh();
  }

  /** Has a list sent now if the world can be read, and else as soon as it can. */
  refresh(): void {
    this.#dropped = true;
    if (this.#atRest()) this.#post();
  }

  send(): void {
    this.#post(this.#display?.takeDue());
  }

  close(): void {
    this.#dropped ||= this.#port !== undefined;
    this.#port?.close();
  }

  #post(due?: number): void {
    this.#dropped = this.muted || this.#pool.length === 0;
    if (this.#dropped || !this.#extract) return;
    const extracted = this.#extract(this.#pool.pop(), due);
    const cells = this.#maps?.takeUpdates();
    const { width, height } = this.#game.view;
    const list = { ...extracted, cells, width, height };
    const still = this.#still;
    const sameSize = still?.width === width && still.height === height;
    if (sameSize && due !== undefined && list.tick < still.tick + STILL_TICKS && sameContents(still, list))
      return void this.#pool.push(list.buffer);
    if (still) this.#pool.push(still.buffer);
    this.#still = undefined;
    this.#sent = list;
    this.#port?.postMessage(list, [list.buffer]);
  }
}
