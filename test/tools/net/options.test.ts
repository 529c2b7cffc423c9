import { connect, type ConnectOptions } from 'stagecue/net';
import { simulate } from 'stagecue/node';
import { expect, it } from 'vitest';
import { adviceOnAbsence, settleConnect } from '../../../tools/net/options.ts';
import game from './site/game.ts';

it.each<[ConnectOptions['url'], string | undefined, string[]]>([
  [undefined, undefined, ['ws://127.0.0.1:2567']],
  [undefined, 'http://localhost:5173/game/', ['ws://localhost:2567']],
  [undefined, 'https://example.com/', ['wss://example.com:2567']],
  ['/match/', 'https://example.com:8443/game/?x', ['wss://example.com:8443/match']],
  [['http://a.example', new URL('wss://b.example/m?k=1')], undefined, ['ws://a.example', 'wss://b.example/m?k=1']],
])('takes the url %s on the page %s for %j', (url, page, urls) => {
  expect(settleConnect({ url }, page).urls).toEqual(urls);
});

it.each<[unknown, RegExp]>([
  [{ rooms: 'a' }, /no option "rooms".*"room"/s],
  [{ url: 'localhost:2567' }, /no scheme.*Write 'ws:\/\/localhost:2567'/s],
  [{ url: 'play.example.com/m' }, /no scheme.*Write 'ws:\/\/play.example.com\/m'/s],
  [{ url: 'ftp://example.com' }, /`url`.*Write 'wss:/s],
  [{ url: '/match' }, /`url`.*Write 'wss:/s],
  [{ url: [] }, /empty list/],
  [{ room: 'a', code: 'B' }, /both `room` and `code`/],
  [{ code: null }, /`code` of connect\(\) is null/],
  [{ watch: true }, /names no match/],
  [{ inputDelay: 1.5 }, /`inputDelay` must be a whole number/],
])('refuses %j', (options, message) => {
  expect(() => connect(options as ConnectOptions)).toThrow(message);
});

it("names the plugin's path only when it is the page's own server that has no matches", () => {
  expect(adviceOnAbsence(['ws://localhost:5173/play'], 'http://localhost:5173/')).toContain("url: '/match'");
  expect(adviceOnAbsence(['ws://localhost:2567'], 'http://localhost:5173/')).toContain('stagecue serve');
});

/** Stops a join before its first request. */
const unasked = () => Promise.reject(new Error('It has begun to join.'));

it('refuses what cannot go with a match before it sends anything', async () => {
  const online = connect({ room: 'a', watch: 2, token: unasked });
  await expect(simulate(game, { online, seed: 1 })).rejects.toThrow(/the server chooses the seed/);
  await expect(simulate(game, { online, replay: new Uint8Array() })).rejects.toThrow(/`replay` cannot go/);
  await expect(simulate(game, { online })).rejects.toThrow(/`watch` must be a whole number from 0 to 1/);
  await expect(simulate(game, { online: 'lobby' as never })).rejects.toThrow(/Pass what connect\(\)/);
  expect(online.state).toBe('idle');
  expect(() => connect().watchPlayer(1)).toThrow(/connect with `watch: true`/);
});
