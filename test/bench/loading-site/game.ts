import { Loading, Music, PlaySound, Shape, Transform, Velocity, defineGame, event, updater } from 'stagecue';
import { image, json, sound, tiledMap, type SetupContext } from 'stagecue';

export const PICTURES = 24;
export const Depart = event('Depart');

const click = sound('click', 'click.wav');
const theme = sound('theme', 'theme.wav');
const world = tiledMap('world', 'world.tmx');
const pictures = Array.from({ length: PICTURES }, (_, index) => image(`picture ${index}`, `${index}.png`));

/** When each tick ran, from the one that asks for the large scene to the first in it. */
let times: number[] | undefined;

const direct = updater('direct', {
  uses: { departures: Depart, loading: Loading },
  run({ departures, loading }, { tick, emit, switchScene }) {
    if (tick % 6 === 0) emit(PlaySound({ sound: click.id }));
    if (departures.length > 0) {
      times = [];
      switchScene('large');
    }
    times?.push(performance.now());
    if (!times || (loading.current !== 'large' && !loading.error)) return;
    new BroadcastChannel('times').postMessage(loading.error?.message ?? times);
    times = undefined;
  },
});

function drift({ spawn, random }: SetupContext): void {
  for (let count = 0; count < 200; count++) {
    spawn(Transform({ x: random() * 160, y: random() * 120 }), Velocity({ x: random() }), Shape({ radius: 1 }));
  }
}

export default defineGame({
  view: { width: 160, height: 120 },
  updaters: [direct],
  scenes: {
    small: { assets: [click], setup: drift },
    large: {
      assets: [world, json('lore', 'lore.json'), theme, click, ...pictures],
      setup({ spawn, spawnMap }) {
        spawn(Music({ sound: theme.id }));
        spawnMap(world);
      },
    },
  },
  start: 'small',
});
