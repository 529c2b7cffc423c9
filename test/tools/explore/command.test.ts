import { execSync } from 'node:child_process';
import {
  lstatSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Loading, defineGame, image, updater } from 'stagecue';
import 'stagecue/testing';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { main } from '../../../tools/cli/index.ts';
import { replayCommand } from '../../../tools/cli/shell.ts';
import { exploreGame } from '../../../tools/explore/index.ts';
import type { Exploration } from '../../../tools/explore/report/exploration.ts';
import { saveRecording } from '../../../tools/explore/report/save-recording.ts';
import { TRANSPORTS, start } from '../../games/run.ts';
import corridor from './corridor.ts';

const folder = mkdtempSync(join(tmpdir(), 'stagecue-findings-'));
afterAll(() => rmSync(folder, { recursive: true }));

const [VAULT, SPINNER, CORRIDOR, UNHINTED] = ['vault', 'spinner', 'corridor', 'unhinted'].map(
  (name) => `test/tools/explore/${name}.ts`,
);

async function stagecue(args: string[], onError?: (text: string) => void) {
  const printed = { out: '', error: '' };
  const error = (text: string): void => ((printed.error += text), onError?.(text));
  return { code: await main(args, { out: (text) => (printed.out += text), error }), ...printed };
}

describe('stagecue explore', () => {
  it('finds each kind of bug, and writes short recordings that show it on every transport', async () => {
    const record = join(folder, 'vault.rec');
    const { code, out } = await stagecue([
      'explore',
      VAULT,
      ...'--ticks 50000 --max-findings 4 --threads 1 --json --record'.split(' '),
      record,
    ]);
    const { findings, unreached } = JSON.parse(out) as Exploration;
    expect([code, findings.map(({ kind }) => kind).sort()]).toEqual([1, ['fault', 'invariant', 'nan', 'outside']]);
    expect(findings.map(({ recording }) => recording?.file)).toEqual(
      ['', '-2', '-3', '-4'].map((n) => join(folder, `vault${n}.rec`)),
    );
    expect(unreached).toEqual({ scenes: ['jail'], updaters: ['sulk'], states: ['Alarm: ringing'], goals: [] });
    const byKind = Object.fromEntries(findings.map((finding) => [finding.kind, finding]));
    expect(byKind.invariant.input).toEqual(['0  Enter', '1  KeyP']);
    expect(byKind.fault).toMatchObject({ ticks: 6, stack: expect.stringMatching(/vault\.ts:\d+/) });
    expect(byKind.nan.message).toContain('Updater "rob" wrote NaN to Thief.load of entity 0 (Thief).');

    const runs = [
      ...TRANSPORTS.map((transport) => ['fault', transport]),
      ['nan', 'shared'],
      ['outside', 'copied'],
      ['invariant', 'inline'],
    ];
    for (const [kind, transport] of runs) {
      const { recording, message } = byKind[kind];
      const replayed = await stagecue(['replay', VAULT, recording!.file, '--transport', transport, '--threads', '1']);
      expect(replayed.out + replayed.error).toContain(message.split('\n')[0]);
      expect(replayed.code).toBe(1);
    }
  });

  it('has a replay only note a problem in a game without `explore`', async () => {
    const record = join(folder, 'unhinted.rec');
    await exploreGame(UNHINTED, { ticks: 100, threads: 1, record });
    const { code, out } = await stagecue(['replay', UNHINTED, record, '--transport', 'inline']);
    expect([code, out]).toEqual([0, expect.stringMatching(/NaN[^]*add `explore: \{\}`/)]);
  });

  it('takes an `until` that the game does not have for a wrong call', async () => {
    const { code, error } = await stagecue(['explore', CORRIDOR, '--threads', '1', '--until', 'the dor']);
    expect([code, error]).toEqual([2, expect.stringMatching(/^`until` is "the dor".*\nDid you mean "the door"\?$/)]);
  });

  it('records up to a hang, and no further', async () => {
    const record = join(folder, 'hang.rec');
    const [hang] = (await exploreGame(SPINNER, { ticks: 5000, threads: 1, hangMs: 1000, record })).findings;
    expect([hang.kind, hang.input.at(-1)]).toEqual(['hang', expect.stringContaining('Space')]);
    expect(hang.message).toContain('updater "spin" had not ended after 1 s');
    const { code, out } = await stagecue(['replay', SPINNER, record, '--transport', 'inline']);
    expect([code, out]).toEqual([0, expect.stringContaining(`to ${hang.ticks - 1} as it was recorded`)]);
  });

  it('tells how far it is, and after Ctrl-C still reports, leaving the file alone if it found nothing', async () => {
    const record = join(folder, 'kept.rec');
    writeFileSync(record, 'kept');
    const before = process.listeners('SIGINT');
    const interrupt = (): void => process.listeners('SIGINT').find((each) => !before.includes(each))?.('SIGINT');
    const { code, error } = await stagecue(
      ['explore', CORRIDOR, ...'--seconds 9999 --threads 1 --record'.split(' '), record],
      interrupt,
    );
    expect(error).toMatch(
      /^\d+ s: [\d,]+ ticks?, [^]*reached "the moon"[^]*found no problem\.\nNever reached:\n {2}goals /,
    );
    expect([code, readFileSync(record, 'utf8'), process.listeners('SIGINT')]).toEqual([1, 'kept', before]);
  });

  it.each([
    [['--seconds', 'soon'], /--seconds is "soon".\nPass a number above 0/],
    [['--seconds', '0'], /--seconds is "0"/],
    [['--seconds', 'Infinity'], /`seconds` must be a number above 0/],
    [['--ticks', '0'], /`ticks` must be a whole number from 1/],
    [['--threads', '0'], /`threads` must be/],
    [['--max-findings', '0'], /`maxFindings` must be/],
    [['--record', 'no/such/file'], /cannot be written to no\/such\/file.\nChoose a file/],
    [['--record', 'test'], /cannot be written to test.\nName a file/],
    [['--record', VAULT], /That is the name of a script/],
    [[], /There is no game at/],
  ])('refuses %j before it looks for the game', async (args, message) => {
    expect(await stagecue(['explore', 'missing.ts', ...args])).toMatchObject({
      code: 2,
      error: expect.stringMatching(message),
    });
  });
});

describe("a finding's recording", () => {
  it('is named in a command that a shell reads as it was meant', () => {
    const command = replayCommand("Ann's game.ts", 'costs $5.rec', '-art').replace('npx', "printf '%s|'");
    expect(execSync(command, { encoding: 'utf8' })).toBe("stagecue|replay|Ann's game.ts|costs $5.rec|--assets|./-art|");
  });

  it('replaces what a link names, and leaves nothing else behind', () => {
    const own = mkdtempSync(join(folder, 'link-'));
    writeFileSync(join(own, 'real'), 'old');
    symlinkSync('real', join(own, 'link'));
    saveRecording(Buffer.from('new'), join(own, 'link'), 0);
    expect([readFileSync(join(own, 'real'), 'utf8'), readdirSync(own).sort()]).toEqual(['new', ['link', 'real']]);
    expect(lstatSync(join(own, 'link')).isSymbolicLink()).toBe(true);
  });

  it('goes to a temporary file if its own cannot be written after all, which keeps what it held', () => {
    const wanted = join(folder, 'blocked.rec');
    writeFileSync(wanted, 'old');
    mkdirSync(`${wanted}.${process.pid}.part`);
    const { file, refusal } = saveRecording(Buffer.from('new'), wanted, 0);
    onTestFinished(() => rmSync(dirname(file), { recursive: true }));
    expect([wanted, file].map((each) => readFileSync(each, 'utf8'))).toEqual(['old', 'new']);
    expect(refusal).toContain(`cannot be written to ${wanted}`);
  });
});

describe('toSurviveExploration', () => {
  const trip = updater('trip', {
    run(_, { input }) {
      if (input.held('left') && input.held('right')) throw new Error('Tripped.');
    },
  });
  const clumsy = defineGame({
    input: { left: ['KeyA'], right: ['KeyD'] },
    updaters: [trip],
    scenes: { s: {} },
    start: 's',
  });

  it('fails with the finding, its input and its recording', async () => {
    const failure = await expect(clumsy)
      .toSurviveExploration()
      .then(() => '', String);
    const file = /^Recording: (.*)$/m.exec(failure)![1];
    onTestFinished(() => rmSync(dirname(file), { recursive: true }));
    expect(failure).toMatch(/Found a fault[^]*Tripped\.[^]*Input, by tick \(1 tick.*\n {2}0 {2}Key[AD] \+ Key[AD]\n/);
    await expect((await start(clumsy, { replay: readFileSync(file) })).step()).rejects.toThrow('Tripped.');
  });

  it('passes once `until` is reached, and records the way there', async () => {
    const record = join(folder, 'door.rec');
    await expect(corridor).toSurviveExploration({ until: 'the door', record });
    const sim = await start(corridor, { replay: readFileSync(record) });
    await sim.step((await sim.status()).kept.last);
    expect(await sim.read('CorridorWalk')).toEqual({ steps: 3 });
  });

  it('fails if a later scene lacks a file, even in a game that shows such errors itself', async () => {
    const enter = updater('enter', {
      uses: { loading: Loading },
      run(_, { input, switchScene }) {
        if (input.pressed('go')) switchScene('cave');
      },
    });
    const game = defineGame({
      input: { go: ['Enter'] },
      scenes: { title: { updaters: [enter] }, cave: { assets: [image('lostBat', 'lost-bat.png')] } },
      start: 'title',
    });
    const record = join(folder, 'load.rec');
    const { ok, findings } = await exploreGame(game, { ticks: 1000, assetBase: folder, record });
    const message = expect.stringMatching(/lost-bat\.png: there is no such file.*\n.*--assets to the command\.$/);
    expect([ok, findings]).toMatchObject([false, [{ kind: 'fault', message, repeats: true }]]);
    await expect(expect(game).toBeDeterministic({ ticks: 5, assetBase: folder })).rejects.toMatchObject({ message });
  });

  it('fails if a goal is not reached', async () => {
    await expect(expect(corridor).toSurviveExploration({ ticks: 1000 })).rejects.toThrow(/^No input.*"the moon"\.\nIf/);
    await expect(corridor).not.toSurviveExploration({ ticks: 100, until: 'the moon' });
  });

  it('advises a `progress` only to a game that has none', async () => {
    const advice = (progress?: () => number) =>
      expect(defineGame({ scenes: { s: {} }, start: 's', explore: { reachable: { never: () => false }, progress } }))
        .toSurviveExploration({ ticks: 10 })
        .then(() => '', String);
    expect(await advice()).toContain('say in `explore.progress` what counts');
    expect(await advice(() => 0)).toContain('make `explore.progress` rise');
  });

  it('refuses what is misspelt', async () => {
    await expect(expect(corridor).toSurviveExploration({ tick: 1 } as object)).rejects.toThrow('Did you mean "ticks"');
    await expect(expect(corridor).toSurviveExploration({ until: 'the dor' })).rejects.toThrow(
      'Did you mean "the door"',
    );
  });
});
