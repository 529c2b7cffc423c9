import { Loading, PlaySound, defineGame } from 'stagecue';
import { actor } from 'stagecue/actors';
import { play, type PlayOptions } from 'stagecue/browser';
import game, { Order, options, soundOf, type List } from '../../../games/sounds.ts';

export interface Trial {
  readonly list: List;
  readonly assetBase: string;
  readonly transport?: PlayOptions['transport'];
  /** Acts as a browser with no Ogg, which either says so or claims to play it. */
  readonly withoutOgg?: 'admitted' | 'hidden';
  /** The game has a player of its own, which takes no Ogg. */
  readonly ownPlayer?: boolean;
  /** Plays music that then moves to this place in the view, in place of an effect. */
  readonly musicAt?: number;
  readonly pan?: number;
}

const RATE = 44_100;
const isOgg = (bytes: ArrayBufferLike) => new TextDecoder().decode(new Uint8Array(bytes).slice(0, 4)) === 'OggS';
const { canPlayType } = HTMLMediaElement.prototype;

const picky = actor('picky', {
  role: 'audio',
  start: () => ({
    add(_, bytes) {
      if (isOgg(bytes.buffer)) throw new Error('My player takes no Ogg.');
    },
    play() {},
    mix() {},
  }),
});

function openContext(withoutOgg: Trial['withoutOgg']) {
  const context = new OfflineAudioContext(2, RATE / 5, RATE);
  const decode = context.decodeAudioData.bind(context);
  context.decodeAudioData = (bytes) =>
    withoutOgg && isOgg(bytes) ? Promise.reject(new DOMException('Decoding failed', 'EncodingError')) : decode(bytes);
  HTMLMediaElement.prototype.canPlayType = function (type) {
    return withoutOgg === 'admitted' && type.includes('ogg') ? '' : canPlayType.call(this, type);
  };
  return context;
}

/** Loads a sound, plays it, and gives the highest level of each channel once it has settled. */
async function hear({ list, assetBase, transport = 'inline', withoutOgg, ownPlayer, musicAt, pan }: Trial) {
  const warnings: string[] = [];
  console.warn = (message) => void warnings.push(message);
  const context = openContext(withoutOgg);
  const engine = await play(ownPlayer ? defineGame({ ...options, actors: [...options.actors, picky] }) : game, {
    ...{ parent: document.body, audioOutput: context.destination, assetBase, transport, seed: 0, paused: true },
    worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  });
  const order = (given: Parameters<typeof Order>[0]) => engine.emit(Order(given)).then(() => engine.step(2));
  try {
    await order({ scene: list });
    const { error } = await engine.read(Loading);
    if (error) return { error: error.message, warnings };
    const { id } = soundOf(list);
    if (musicAt === undefined) await engine.emit(PlaySound({ sound: id, pan })).then(() => engine.step());
    else await order({ loop: id }).then(() => order({ x: musicAt }));
    const [hash, recording] = [await engine.hash(), [...(await engine.recording())]];
    const heard = await context.startRendering();
    const levels = [0, 1].map((channel) => Math.max(...heard.getChannelData(channel).subarray(RATE / 10)));
    return { levels, warnings, hash, recording };
  } finally {
    await engine.stop();
  }
}

/** What the browser makes of a file with no engine in between. */
async function decodes(url: string) {
  const decoding = openContext(undefined).decodeAudioData(await (await fetch(url)).arrayBuffer());
  return decoding.then(Boolean, () => false);
}

declare global {
  interface Window {
    sounds: { hear: typeof hear; decodes: typeof decodes };
  }
}

window.sounds = { hear, decodes };
