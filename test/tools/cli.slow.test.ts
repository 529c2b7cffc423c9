import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, describe, expect, it, vi } from 'vitest';
import { main } from '../../tools/cli/index.ts';
import { start } from '../games/run.ts';
import { SOUNDS, halfOf } from '../games/sound-files.ts';

const folder = mkdtempSync(join(tmpdir(), 'stagecue-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => void vi.unstubAllEnvs());

async function stagecue(...args: string[]) {
  const printed = { out: '', error: '' };
  const code = await main(args, { out: (text) => (printed.out += text), error: (text) => (printed.error += text) });
  return { code, ...printed };
}

describe('stagecue run and replay', () => {
  it('give the hash that simulate does, and a replay by another game fails', async () => {
    const file = join(folder, 'run.rec');
    const sim = await start('churn', { transport: 'inline', seed: 4 });
    await sim.step(70);
    const hash = await sim.hash();
    const ran = await stagecue(
      ...'run test/games/churn.ts --ticks 70 --seed 4 --threads 1 --transport copied --json --record'.split(' '),
      file,
    );
    expect([ran.code, JSON.parse(ran.out)]).toMatchObject([0, { ok: true, hash, transport: 'copied' }]);
    expect(await stagecue('replay', 'test/games/churn.ts', file, '--transport=inline')).toMatchObject({
      code: 0,
      out: expect.stringContaining(hash),
    });
    const other = await stagecue('replay', 'test/games/coin.ts', file, '--transport=inline');
    expect([other.code, other.error]).toEqual([1, expect.stringContaining("The runs part in the first scene's setup")]);
  });

  it.each([
    [['--help'], 0, /stagecue run <game\.ts>[^]*stagecue check/],
    [['replay', '--help'], 0, /--transport <name>/],
    [['rnu'], 2, /Did you mean "run"/],
    [['run'], 2, /Call it as: stagecue run <game\.ts>/],
    [['run', 'a.ts', '--tick', '3'], 2, /Unknown option '--tick'[^]*--ticks/],
    [['run', 'a.ts', '--ticks', 'many'], 1, /Pass a whole number/],
    [['run', 'a.ts', '--record', 'no/such/file'], 1, /cannot be written/],
    [['run', 'a.ts', '--json'], 1, /"ok": false[^]*There is no game/],
    [['replay', 'test/games/coin.ts', 'package.json', '--transport=inline'], 1, /not a Stagecue recording/],
  ])('%j exits with %d and says why', async (args, code, message) => {
    const result = await stagecue(...args);
    expect([result.code, result.out + result.error]).toEqual([code, expect.stringMatching(message)]);
  });
});

describe('stagecue check', () => {
  it('passes a deterministic game on every transport', async () => {
    const { code, out } = await stagecue('check', 'test/games/churn.ts', '--ticks', '30', '--search-ticks', '60');
    expect([code, out]).toEqual([0, expect.stringMatching(/rewound[^]*shared.*shuffled[^]*copied/)]);
  });

  it.each([
    ['dice', /Updater "dice" calls Math\.random\.\n.*\nat .*sins\.ts:\d+/],
    ['clock', /Updater "clock" calls Date\.now/],
    ['wave', /Updater "wave" calls Math\.sin/],
    ['trespass', /Updater "trespass" writes rows of Cell\.value that are not its own \(entity 2\)/],
    [
      'counter',
      /tick 4, stage "update", updater "counter"\.\nThe component Cell, entity 0, field "value" is 1 in .* 31 in .*\n.*module variable/,
    ],
    ['loaded', /updater "loaded"[^]*as its file loads/],
  ])('names the updater "%s", and no other', async (name, message) => {
    vi.stubEnv('STAGECUE_TEST_SIN', name);
    const { code, out } = await stagecue('check', 'test/games/sins.ts', '--ticks', '8', '--json');
    expect([code, JSON.parse(out).findings]).toMatchObject([
      1,
      [{ updater: name, message: expect.stringMatching(message) }],
    ]);
  });
});

describe('stagecue assets, given a sound', () => {
  it('names its format, and says if some browsers lack that', async () => {
    const ogg = await stagecue('assets', 'test/games/sounds/tone.ogg');
    expect(ogg).toMatchObject({ code: 0, out: expect.stringMatching(/^Sound: Ogg Vorbis.*\nNot every browser/) });
    const mp3 = await stagecue('assets', 'test/games/sounds/tone.mp3', '--json');
    expect(JSON.parse(mp3.out)).toMatchObject({ kind: 'sound', contents: { format: 'MP3' }, unsupported: [] });
  });

  it('refuses one that is cut short or missing, as the loader does', async () => {
    writeFileSync(join(folder, 'half.ogg'), halfOf(SOUNDS['tone.ogg']));
    const refusal = (cause: RegExp) => ({ code: 1, error: expect.stringMatching(cause) });
    expect(await stagecue('assets', join(folder, 'half.ogg'))).toMatchObject(refusal(/half\.ogg: .* cut short/));
    expect(await stagecue('assets', join(folder, 'gone.mp3'))).toMatchObject(refusal(/gone\.mp3: there is no such/));
    writeFileSync(join(folder, 'old.aiff'), 'FORM\0\0\0\x04AIFF');
    expect(await stagecue('assets', join(folder, 'old.aiff'))).toMatchObject(refusal(/Use an MP3, WAV/));
  });
});
