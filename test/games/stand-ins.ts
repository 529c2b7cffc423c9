// A game with its own loader, broadphase, source of input and, in a page, audio.
import {
  Collider,
  PlaySound,
  Transform,
  Velocity,
  contacts,
  defineGame,
  json,
  sound,
  store,
  updater,
  write,
} from 'stagecue';
import { actor } from 'stagecue/actors';

const Level = json<{ count: number }>('level', 'pack:level');
const Beep = sound('beep', 'pack:beep');
export const Seen = store('Seen', { begun: 0, held: 0, presses: 0 });

const PACK: Record<string, string> = { 'pack:level': '{ "count": 60 }', 'pack:beep': 'RIFF____WAVEfmt beep' };

const pack = actor('pack', {
  role: 'loader',
  start: (builtIn) => ({
    fetch: async (url, signal) => (PACK[url] ? new TextEncoder().encode(PACK[url]) : builtIn.fetch(url, signal)),
  }),
});

/** Offers every pair, the wrong way round. */
const everyPair = actor('everyPair', {
  role: 'broadphase',
  start: () => ({
    createIndex() {
      let boxes: number[] = [];
      return {
        build: (_, count) => void (boxes = Array.from({ length: count }, (_, box) => box)),
        pairs: () => boxes.flatMap((i) => boxes.slice(0, i).flatMap((j) => [i, j])),
        search: () => boxes,
      };
    },
  }),
});

const remote = actor('remote', { role: 'input', start: ({ keyboard }) => keyboard.down('KeyD') });

const log = actor('log', {
  role: 'audio',
  start() {
    const heard = ((globalThis as any).heard ??= []);
    heard.push('start');
    return {
      add: (_, bytes) => void heard.push(`add ${bytes.length}`),
      play() {
        if ((globalThis as any).deaf-- > 0) throw new Error('Deaf.');
        heard.push('play');
      },
      mix: ({ volumes }) => void ((globalThis as any).master = volumes.master),
    };
  },
});

const watch = updater('watch', {
  stage: 'late',
  uses: { hits: contacts(), seen: write(Seen) },
  run({ hits, seen }, { input, tick, emit }) {
    for (const { phase } of hits) seen.begun += Number(phase === 'begin');
    seen.held = Number(input.held('go'));
    seen.presses += Number(input.pressed('go'));
    if (tick % 10 === 0) emit(PlaySound({ sound: Beep.id }));
  },
});

export const gameWith = (ownBroadphase: boolean, ownInput: boolean) =>
  defineGame({
    input: { go: ['KeyD'] },
    updaters: [watch],
    actors: [pack, log, ...(ownBroadphase ? [everyPair] : []), ...(ownInput ? [remote] : [])],
    scenes: {
      field: {
        assets: [Level, Beep],
        setup({ spawn, read, random }) {
          for (let n = 0; n < read(Level).count; n++) {
            const collider = Collider(n % 3 ? { width: 20, height: 12, static: n % 4 === 0 } : { radius: 9 });
            const velocity = Velocity(n % 4 ? { x: 200 * random() - 100, y: 200 * random() - 100 } : {});
            spawn(Transform({ x: 200 * random(), y: 200 * random() }), velocity, collider);
          }
        },
      },
    },
    start: 'field',
  });

export default gameWith(true, true);
