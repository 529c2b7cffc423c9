import { defineGame } from 'stagecue';
import { actor, type Mix, type Voice } from 'stagecue/actors';
import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import doors, { Order as DoorOrder, type Wish } from '../../../games/doors.ts';
import game, { Order, options, type Given } from '../../../games/jukebox.ts';

/** An order takes a tick, and a number is so many ticks. `started` waits until that many sources have been. */
export type Act =
  Given | number | { seek: number } | { restore: number[] } | { lose: 'audio' | 'conductor' } | { started: number };

const spied = { offsets: [] as number[], failsOnce: false, context: undefined as BaseAudioContext | undefined };
const { start } = AudioBufferSourceNode.prototype;
AudioBufferSourceNode.prototype.start = function (...given) {
  spied.offsets.push(given[1] ?? 0);
  spied.context = this.context;
  start.apply(this, given);
};
const { cancelScheduledValues } = AudioParam.prototype;
AudioParam.prototype.cancelScheduledValues = function (time) {
  if (!spied.failsOnce) return cancelScheduledValues.call(this, time);
  spied.failsOnce = false;
  throw new Error('The player broke.');
};

async function until(holds: () => boolean | Promise<boolean>) {
  while (!(await holds())) await new Promise((resolve) => setTimeout(resolve, 10));
}

const RATE = 8000;
const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const open = (given: Partial<PlayOptions>, played = game) =>
  play(played, { parent: document.body, transport: 'inline', seed: 0, paused: true, worker, ...given });

async function perform(engine: Engine, acts: readonly Act[]) {
  for (const act of acts) {
    if (typeof act === 'number') await engine.step(act);
    else if ('seek' in act) await engine.seek(act.seek);
    else if ('restore' in act) await engine.restore(new Uint8Array(act.restore));
    else if ('lose' in act) await lose(engine, act.lose);
    else if ('started' in act) await until(() => spied.offsets.length >= act.started);
    else await engine.emit(Order(act)).then(() => engine.step());
  }
}

async function lose(engine: Engine, name: string) {
  const { restarts } = await engine.status();
  spied.failsOnce = name === 'audio';
  if (name === 'audio') engine.setVolume('unused', 0.5);
  else await engine.inject({ kind: 'throw', actor: name });
  await until(async () => (await engine.status()).restarts > restarts);
  await engine.step(0);
}

/** Renders a second, and gives the left channel. The `later` acts come half way, which needs a context that can suspend. */
async function render(given: Partial<PlayOptions>, first: readonly Act[], later?: readonly Act[]) {
  const context = new OfflineAudioContext(2, RATE, RATE);
  const engine = await open({ ...given, audioOutput: context.destination });
  spied.offsets = [];
  try {
    await perform(engine, first);
    const midway = later && context.suspend(0.5).then(() => perform(engine, later).finally(() => context.resume()));
    const [buffer] = await Promise.all([context.startRendering(), midway]);
    return [...buffer.getChannelData(0)];
  } finally {
    await engine.stop();
  }
}

/** What a player is told that was written before there were tracks. */
async function tellOwnPlayer(given: Partial<PlayOptions>, acts: readonly Act[]) {
  const told: (Voice | Mix['music'])[] = [];
  const own = actor('own', {
    role: 'audio',
    start: () => ({ add() {}, play: (voice) => void told.push(voice), mix: ({ music }) => void told.push(music) }),
  });
  const engine = await open(given, defineGame({ ...options, actors: [own] }));
  told.length = 0;
  await perform(engine, acts).finally(() => engine.stop());
  return told;
}

/** Acts while a real context may not run, then lets it, and gives the first sample of the music at its full level. */
async function allowLate(given: Partial<PlayOptions>, acts: readonly Act[]) {
  const context = new AudioContext();
  await context.suspend();
  const tap = context.createScriptProcessor(4096, 1, 1);
  tap.connect(context.destination);
  const samples: number[] = [];
  const heard = new Promise<number>((resolve) => {
    tap.onaudioprocess = ({ inputBuffer }) => {
      samples.push(...inputBuffer.getChannelData(0));
      const sample = samples.findIndex((level) => level > 0) + Math.round(0.05 * context.sampleRate);
      if (samples.some((level) => level > 0) && sample < samples.length) resolve(samples[sample]);
    };
  });
  const engine = await open({ ...given, audioOutput: tap });
  await perform(engine, acts);
  void context.resume();
  return heard.finally(() => Promise.all([engine.stop(), context.close()]));
}

/** On the engine's own context, pauses, acts and resumes, and gives the place at which each source was started. */
async function pauseFor(given: Partial<PlayOptions>, acts: readonly Act[]) {
  spied.offsets = [];
  const engine = await open(given);
  const reaches = (state: AudioContextState) => until(() => spied.context?.state === state);
  try {
    await perform(engine, [{ scene: 'hall' }, { started: 1 }]);
    await reaches('running');
    await engine.pause().then(() => reaches('suspended'));
    await perform(engine, acts);
    await engine.resume().then(() => reaches('running'));
    const { tick } = await engine.status();
    await until(async () => (await engine.status()).tick > tick + 12);
    return spied.offsets;
  } finally {
    await engine.stop();
  }
}

let fading: Engine | undefined;

/** Leaves the doors game on the page, so many ticks on. */
async function showFade(go: Wish | null, ticks: number) {
  fading ??= await open({}, doors);
  if (go) await fading.emit(DoorOrder({ go }));
  await fading.step(ticks);
}

const jukebox = { render, tellOwnPlayer, allowLate, pauseFor, showFade };

declare global {
  interface Window {
    jukebox: typeof jukebox;
  }
}

window.jukebox = jukebox;
