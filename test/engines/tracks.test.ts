import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { buildSite, type BuiltSite } from '../browser/build-site.ts';
import type { Act } from '../browser/sites/jukebox/main.ts';
import { jukeboxFiles } from '../games/jukebox-files.ts';
import game, { Order, flat, rise } from '../games/jukebox.ts';
import { start } from '../games/run.ts';
import { serveFiles } from '../games/voyage-files.ts';
import { ENGINES, launch, type Tab } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';

const { assetBase, close } = await serveFiles(jukeboxFiles());
let site: BuiltSite;
beforeAll(async () => void (site = await buildSite('test/browser/sites/jukebox')));
afterAll(() => Promise.all([site.close(), close()]));

/** The level of `rise` so many seconds into it. */
const riseAt = (seconds: number) => 0.4 * (seconds % 2);
const near = (...levels: number[]) => levels.map((level) => expect.closeTo(level, 2));
const at = (samples: number[], ...seconds: number[]) => seconds.map((time) => samples[time * 8000]);
const steepest = (samples: number[]) => Math.max(...samples.slice(1).map((level, n) => Math.abs(level - samples[n])));

/** A snapshot from Node, in which the music is 1.5 s in. */
async function savedGame() {
  const sim = await start(game, { assetBase });
  await sim.emit(Order({ scene: 'hall' }));
  await sim.step(91);
  return [...(await sim.snapshot())];
}

describe.each(sampleInCi(ENGINES, (engine) => engine === 'chromium'))('in %s', (engine) => {
  let tab: Tab;
  beforeAll(async () => {
    tab = await launch(engine);
    await tab.goto(site.plainUrl);
    await vi.waitUntil(() => tab.evaluate(() => 'jukebox' in window), { timeout: 50_000 });
  });
  afterAll(() => tab.close());

  async function click() {
    await tab.mouseMove(400, 400);
    await tab.mouseDown();
    await tab.mouseUp();
  }

  const render = (first: Act[], later?: Act[], transport: 'inline' | 'copied' = 'inline') =>
    tab.evaluate(
      (given, a, b) => window.jukebox.render(given, a, b ?? undefined),
      { assetBase, transport },
      first,
      later,
    );

  it('goes on with music from its place after a restore, a seek and the loss of the audio actor', async () => {
    const restored = await render([{ restore: await savedGame() }]);
    expect(at(restored, 0.25, 0.75)).toEqual(near(riseAt(1.75), riseAt(2.25)));
    expect(steepest(restored.slice(0, 2000))).toBeLessThan(0.02);
    expect(at(await render([{ scene: 'hall' }, 90, { seek: 31 }]), 0.25)).toEqual(near(riseAt(0.75)));
    expect(at(await render([{ scene: 'hall' }, 60, { lose: 'audio' }, { started: 2 }]), 0.25)).toEqual(
      near(riseAt(1.25)),
    );
  });

  it('loops, changes and stops an effect, and plays one that does not loop once', async () => {
    const fast = { sound: flat.id, rate: 2 };
    expect(at(await render([{ add: fast }]), 0.005, 0.25, 0.75)).toEqual(near(0.5, 0.5, 0));
    const changed = await render([{ add: { ...fast, loop: true } }, { set: { volume: 0.5 } }]);
    expect(at(changed, 0.25, 0.75)).toEqual(near(0.25, 0.25));
    expect(at(await render([{ add: fast }, { stop: true }]), 0.25)).toEqual(near(0));
    expect(at(await render([{ add: fast }, 5, { seek: 0 }, 9]), 0.25)).toEqual(near(0));
    // The music shows when the new player has its sounds, and the effect is over by then.
    const afterLoss = await render([{ scene: 'hall' }, { add: fast }, 59, { lose: 'audio' }, { started: 3 }]);
    expect(at(afterLoss, 0.25)).toEqual(near(riseAt(1.25)));
  });

  it('plays the 32 loudest of too many effects', async () => {
    const loudest = Array.from({ length: 32 }, (_, n) => (0.5 * (60 - n)) / 2000).reduce((sum, level) => sum + level);
    expect(at(await render([{ crowd: 60 }]), 0.5)).toEqual(near(loudest));
  });

  it("gives a game's older player a looped effect as music, and any other to play once", async () => {
    const acts: Act[] = [{ add: { sound: flat.id, loop: true } }, 9, { add: { sound: rise.id } }, 9, { seek: 11 }];
    const voice = { volume: 1, rate: 1, pan: 0, group: 'effects' };
    expect(await tab.evaluate((given, all) => window.jukebox.tellOwnPlayer(given, all), { assetBase }, acts)).toEqual([
      [{ ...voice, sound: flat.id, fade: 0 }],
      [],
      { ...voice, sound: rise.id },
    ]);
  });

  // Firefox's offline context cannot be suspended half way, and a real one needs a sound card.
  if (engine !== 'firefox') {
    it('changes, moves and stops what is playing without a click', async () => {
      const loop: Act = { add: { sound: flat.id, loop: true } };
      for (const [later, level] of [
        [{ set: { volume: 0.2 } }, 0.1],
        [{ set: { pan: 1 } }, 0],
        [{ set: { position: 0.3 } }, 0.5],
        [{ overlay: 'menu' }, 0],
        [{ stop: true }, 0],
      ] as [Act, number][]) {
        const samples = await render([loop], [later]);
        expect(at(samples, 0.25, 0.75)).toEqual(near(0.5, level));
        expect(steepest(samples)).toBeLessThan(0.02);
      }
    });

    it("starts music at the game's place when sound is allowed late, and drops an effect that is over", async () => {
      await click();
      const acts: Act[] = [{ scene: 'hall' }, { add: { sound: flat.id } }, 89];
      const level = await tab.evaluate((given, all) => window.jukebox.allowLate(given, all), { assetBase }, acts);
      expect([level]).toEqual(near(riseAt(1.55)));
    });

    it('leaves music alone over a pause, unless the game was stepped meanwhile', async () => {
      await click();
      const pauseFor = (acts: Act[]) =>
        tab.evaluate((given, all) => window.jukebox.pauseFor(given, all), { assetBase }, acts);
      expect(await pauseFor([])).toEqual([0]);
      expect((await pauseFor([60])).at(-1)).toBeGreaterThanOrEqual(1);
    });

    it('plays on unbroken through a change of scene and the loss of the conductor', async () => {
      const first: Act[] = [{ scene: 'hall' }, { add: { sound: flat.id, volume: 0.2 } }, { started: 2 }];
      const samples = await render(first, [{ lose: 'conductor' }, 3], 'copied');
      expect(at(samples, 0.25, 0.75)).toEqual(near(0.1 + riseAt(0.25), 0.1 + riseAt(0.75)));
      expect(at(await render([{ scene: 'hall' }], [{ scene: 'yard' }, 3]), 0.75)).toEqual(near(riseAt(0.75)));
    });
  }

  it('covers the HUD with the colour of a fade', async () => {
    const shows = (color: number[]) =>
      vi.waitFor(
        async () => {
          const { data, width } = PNG.sync.read(await tab.screenshot());
          const pixel = [...data.subarray(4 * (20 * width + 20)).subarray(0, 3)];
          expect(pixel).toEqual(color.map((value) => expect.closeTo(value, -1)));
        },
        { timeout: 20_000 },
      );
    await tab.evaluate(() => window.jukebox.showFade({ scene: 'inn', ticks: 4, color: 0xff0000 }, 2));
    await shows([128, 128, 0]);
    await tab.evaluate(() => window.jukebox.showFade(null, 3));
    await shows([255, 0, 0]);
    await tab.evaluate(() => window.jukebox.showFade(null, 4));
    await shows([0, 0, 255]);
  });
});
