import { DEFAULT_PORT } from '../../actors/protocol/room.ts';
import { MAX_DELAY_MS, type RunOptions } from '../../actors/protocol/settings.ts';
import { checkOptions, checkWhole, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';

/** With neither `room` nor `code`, it starts a match that only its code leads to. */
export interface ConnectOptions {
  /** The server, or several to try in turn. In a page it may be a path. By default port 2567 of the page's host. */
  readonly url?: string | URL | readonly (string | URL)[];
  /** Joins the oldest match of this name that has a free seat, or else starts the next. */
  readonly room?: string;
  /** Joins the match that has this code. */
  readonly code?: string;
  /** Takes no seat, and looks through the cameras of this player, or with `true` of player 0. */
  readonly watch?: boolean | number;
  /** For the server's `authenticate`. A function is called for each try, so a token that expires can be renewed. */
  readonly token?: string | (() => string | Promise<string>);
  /** The ticks that the player's own input waits, which makes rollbacks shorter by as many. 2 by default. */
  readonly inputDelay?: number;
  /** How long it tries to connect, or to reconnect, before it gives up. By default 30,000, but a first join that no server answers fails at once. */
  readonly timeoutMs?: number;
}

export interface ConnectSettings extends Pick<ConnectOptions, 'room' | 'code' | 'token' | 'timeoutMs'> {
  readonly urls: readonly string[];
  /** Whom it watches. Absent for a player. */
  readonly watched: number | undefined;
  readonly inputDelay: number;
}

const MAX_INPUT_DELAY = 30;

/** As `ws:` or `wss:`, with no slash at the end. `page` is the page's address, if there is a page. */
function urlOf(given: unknown, page: string | undefined): string {
  const text = typeof given === 'string' || given instanceof URL ? String(given) : '';
  let url: URL | undefined;
  try {
    if (/^((ws|http)s?:\/)?\//i.test(text)) url = new URL(text, page);
  } catch {
    // The error below says more.
  }
  if (!url && /^([\w-]+(\.[\w-]+)+|localhost|[\w-]+(?=:\d)|\[[\da-f:]+\])(:\d+)?(\/|$)/i.test(text)) {
    throw new GameError(
      `\`url\` of connect() has ${shown(given)}, which has no scheme.\nWrite 'ws://${text}', or 'wss://${text}' if the server has TLS.`,
    );
  }
  if (!url) {
    const path = page === undefined ? '' : ", or a path on the page's own server, such as '/match'";
    throw new GameError(`\`url\` of connect() has ${shown(given)}.\nWrite 'wss://example.com'${path}.`);
  }
  return `${url.protocol.replace('http', 'ws')}//${url.host}${url.pathname.replace(/\/$/, '')}${url.search}`;
}

/** What to do when none of the servers answers a first join. */
export function adviceOnAbsence(urls: readonly string[], page: string | undefined): string {
  const isOwn = (url: string): boolean => page !== undefined && new URL(url).host === new URL(page).host;
  return urls.some(isOwn)
    ? "On the page's own server, the Vite plugin hosts matches at '/match': use stagecue({ serveMatches: 'src/game.ts' }) " +
        "and connect({ url: '/match' }). With serveMatches(), give connect() its `path`."
    : 'Start one with `npx stagecue serve <game file>`, or give connect() the `url` of one that runs.';
}

function defaultUrl(page: string | undefined): string {
  const { protocol, hostname } = new URL(page ?? 'http://127.0.0.1');
  return `${protocol === 'https:' ? 'wss' : 'ws'}://${hostname || '127.0.0.1'}:${DEFAULT_PORT}`;
}

function checkText(name: string, value: unknown): void {
  if (value === undefined || (typeof value === 'string' && value.trim() !== '')) return;
  throw new GameError(`\`${name}\` of connect() is ${shown(value)}.\nPass some text, or leave it out.`);
}

export function settleConnect(options: ConnectOptions, page: string | undefined): ConnectSettings {
  checkOptions('connect()', options, ['url', 'room', 'code', 'watch', 'token', 'inputDelay', 'timeoutMs']);
  const { url = defaultUrl(page), room, code, watch = false, token, inputDelay = 2, timeoutMs } = options;
  const urls = [url].flat().map((each) => urlOf(each, page));
  if (urls.length === 0) throw new GameError('`url` of connect() is an empty list.\nName a server, or leave it out.');
  checkText('room', room);
  checkText('code', code);
  if (typeof token !== 'function') checkText('token', token);
  if (room !== undefined && code !== undefined) {
    throw new GameError('connect() has both `room` and `code`.\nA code leads to one match, so leave `room` out.');
  }
  if (watch !== false && room === undefined && code === undefined) {
    throw new GameError('connect() has `watch`, but names no match to watch.\nAdd its `code`, or a `room`.');
  }
  return {
    urls,
    room,
    code,
    token,
    watched: watch === false ? undefined : watch === true ? 0 : checkWhole('`watch`', watch, 0, 15),
    inputDelay: checkWhole('`inputDelay`', inputDelay, 0, MAX_INPUT_DELAY),
    timeoutMs: timeoutMs === undefined ? undefined : checkWhole('`timeoutMs`', timeoutMs, 1, MAX_DELAY_MS),
  };
}

export function checkRunOptions({ seed, replay }: RunOptions): void {
  if (seed !== undefined) {
    throw new GameError('`seed` cannot go with `online`: the server chooses the seed of a match.\nLeave it out.');
  }
  if (replay !== undefined) {
    throw new GameError('`replay` cannot go with `online`.\nLeave `online` out: a recording of a match plays offline.');
  }
}
