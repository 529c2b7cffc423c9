import { PlaySound } from 'stagecue';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { launch, type EngineName, type Tab } from '../engines/browsers/index.ts';
import { start } from '../games/run.ts';
import { SOUNDS, halfOf, serveSounds } from '../games/sound-files.ts';
import game, { LISTS, Order, soundOf } from '../games/sounds.ts';
import { flatWave, type Files } from '../games/voyage-files.ts';
import { buildSite, type BuiltSite } from './build-site.ts';
import type { Trial } from './sites/sounds/main.ts';

/** Lossy codecs stray a little from the tone's level of 0.5. */
const TONE = [expect.closeTo(0.5, 0.8), expect.closeTo(0.5, 0.8)];
const SILENT = [0, 0];

/** The tests of sound that every browser must pass. */
export function testSound(engine: EngineName) {
  let tab: Tab;
  let site: BuiltSite;
  beforeAll(async () => {
    [tab, site] = await Promise.all([launch(engine), buildSite('test/browser/sites/sounds')]);
    await tab.goto(site.plainUrl);
    // WebKit's driver may answer before the page's module has run.
    await vi.waitUntil(() => tab.evaluate(() => 'sounds' in window), { timeout: 50_000 });
  });
  afterAll(() => Promise.all([tab.close(), site.close()]));

  async function hear(trial: Omit<Trial, 'assetBase'>, changes?: Files) {
    const { assetBase, count } = await serveSounds(changes);
    const heard = await tab.evaluate((given) => window.sounds.hear(given), { ...trial, assetBase });
    return { ...heard, requests: LISTS[trial.list].map(count) };
  }

  it('plays the first file that it can, fetches no other, and has one hash and recording whichever that is', async () => {
    const list = 'oggFirst';
    const withOgg = await hear({ list });
    expect(withOgg).toMatchObject({ levels: TONE, warnings: [], requests: [1, 0] });
    const same = { ...withOgg, levels: TONE };
    expect(await hear({ list, withoutOgg: 'admitted' })).toEqual({ ...same, requests: [0, 1] });
    expect(await hear({ list, withoutOgg: 'hidden', transport: 'copied' })).toEqual({ ...same, requests: [1, 1] });

    const silent = await hear({ list, withoutOgg: 'hidden' }, { 'tone.mp3': SOUNDS['tone.opus'] });
    expect(silent).toMatchObject({ levels: SILENT, hash: withOgg.hash, recording: withOgg.recording });

    const sim = await start(game, { assetBase: (await serveSounds()).assetBase });
    await sim.emit(Order({ scene: list }));
    await sim.step(2);
    await sim.emit(PlaySound({ sound: soundOf(list).id, pan: undefined }));
    await sim.step();
    expect(await sim.hash()).toBe(withOgg.hash);
  });

  it('warns and is silent when it lacks the format of every file', async () => {
    expect(await hear({ list: 'oggOnly', withoutOgg: 'admitted', musicAt: 100 })).toMatchObject({
      levels: SILENT,
      warnings: [expect.stringMatching(/^Sound "oggOnly" will be silent: .*tone\.ogg \(Ogg Vorbis\)\.\n.*MP3/)],
    });
    expect(await hear({ list: 'oggTwice', withoutOgg: 'hidden' })).toMatchObject({
      levels: SILENT,
      warnings: [expect.stringMatching(/\(Ogg Vorbis\) or .*\(Ogg Opus\)/)],
    });
    expect(await hear({ list: 'oggTwice', withoutOgg: 'admitted' })).toMatchObject({ requests: [1, 0] });
  });

  it.each(Object.keys(SOUNDS))(
    'plays %s if the browser alone decodes it, and else goes on to the next',
    async (name) => {
      const url = (await serveSounds()).assetBase + name;
      const decodes = await tab.evaluate((given) => window.sounds.decodes(given), url);
      if (/\.(mp3|wav)$/.test(name)) expect(decodes).toBe(true);
      const { levels, ...rest } = await hear({ list: 'bare' }, { first: SOUNDS[name], second: SOUNDS['speex.ogg'] });
      if (decodes) expect(Math.min(...levels!)).toBeGreaterThan(0.3);
      expect(rest).not.toHaveProperty('error');
      expect(rest.requests).toEqual([1, decodes ? 0 : 1]);
    },
  );

  it.each<[string, Omit<Trial, 'assetBase'>, Files, RegExp]>([
    ['a missing file', { list: 'oggFirst' }, { 'tone.ogg': undefined }, /tone\.ogg: the server answered 404/],
    [
      'a missing second file',
      { list: 'oggFirst', withoutOgg: 'hidden' },
      { 'tone.mp3': undefined },
      /tone\.mp3: the server answered 404/,
    ],
    ['half an MP3', { list: 'mp3First' }, { 'tone.mp3': halfOf(SOUNDS['tone.mp3']) }, /tone\.mp3: .* cut short/],
    [
      'half a file of a format that it lacks',
      { list: 'oggOnly', withoutOgg: 'admitted' },
      { 'tone.ogg': halfOf(SOUNDS['tone.ogg']) },
      /tone\.ogg: the Ogg file is cut short/,
    ],
    [
      'a file that does not decode, in a format that it has',
      { list: 'bare', withoutOgg: 'hidden' },
      { first: Buffer.from(flatWave(1, 0.5)).fill(0, 22, 36), second: SOUNDS['tone.ogg'] },
      /first: this browser cannot decode it, though it plays WAV/,
    ],
  ])('refuses %s', async (_, trial, changes, message) => {
    expect(await hear(trial, changes)).toMatchObject({ error: expect.stringMatching(message), warnings: [] });
  });

  it("offers a game's own player each file in turn, and reports its last refusal", async () => {
    const own = { ownPlayer: true, withoutOgg: 'admitted' } as const;
    expect(await hear({ list: 'oggFirst', ...own })).toMatchObject({ hash: expect.any(String), requests: [1, 1] });
    expect((await hear({ list: 'oggTwice', ...own })).error).toMatch(/tone\.opus: My player takes no Ogg/);
  });

  it.each([
    [{}, 0],
    [{ pan: 0.001 }, 0.001],
    [{ pan: -0.4 }, -0.4],
    [{ pan: 1 }, 1],
    [{ musicAt: 100 }, 0],
    [{ musicAt: 175 }, 0.6],
  ])('plays mono as loud as stereo, and as recorded in the near ear, with %j', async (placing, pan) => {
    // The far ear has the share that the equal-power law gives it.
    const far = 0.5 * Math.tan(((1 - Math.abs(pan)) * Math.PI) / 4);
    const expected = (pan < 0 ? [0.5, far] : [far, 0.5]).map((level) => expect.closeTo(level, 2));
    for (const list of ['mono', 'stereo'] as const) {
      expect((await hear({ list, ...placing })).levels, list).toEqual(expected);
    }
  });
}
