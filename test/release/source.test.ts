import { rmSync } from 'node:fs';
import { simulate } from 'stagecue/node';
import { testGame } from 'stagecue/testing';
import { afterAll, beforeAll, describe, it } from 'vitest';
import { sampleInCi } from '../engines/sample.ts';
import { checkBindings, checkChanges, checkReplay, checkSnapshots, type Open } from './checks.ts';
import { assetBase, gameFile, recordedIn, releases, unpackExamples } from './releases.ts';

describe.each(releases())('release %s on today’s source', (release) => {
  let project: string;
  beforeAll(() => void (project = unpackExamples(release)));
  afterAll(() => rmSync(project, { recursive: true }));

  describe.each(recordedIn(release))('$example', (recorded) => {
    const open: Open = async (options) => {
      const { default: game } = await import(/* @vite-ignore */ gameFile(project, recorded.example));
      return simulate(game, { assetBase: assetBase(project, recorded.example), ...options });
    };

    it('replays to the recorded hashes', () => checkReplay(open, recorded));
    it('restores each snapshot whole, and goes on', () => checkSnapshots(open, recorded));
    if (recorded.bindings) it('loads the saved key bindings', () => checkBindings(open, recorded));
  });

  const asked = sampleInCi(recordedIn(release), ({ example }) => example === 'breakout');
  it.each(asked)('tells what has changed each store in the recording of $example', async (recorded) => {
    const { default: game } = await import(/* @vite-ignore */ gameFile(project, recorded.example));
    const options = { assetBase: assetBase(project, recorded.example), replay: recorded.file('recording') };
    await checkChanges(await testGame(game, options), recorded);
  });
});
