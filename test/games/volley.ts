import {
  Camera,
  ChildOf,
  Emitter,
  ForPlayer,
  Music,
  OnScreen,
  PlaySound,
  Rumble,
  Shape,
  Text,
  Timer,
  Transform,
  component,
  defineGame,
  event,
  sound,
  store,
  u8,
  updater,
  write,
} from 'stagecue';

export const [pop, click, tune] = ['pop', 'click', 'tune'].map((name) => sound(`volley ${name}`, 'tone.wav'));
export const COLORS = [0xff0000, 0x00ff00];
export const Gunner = component('Volley gunner', { player: u8() });
export const Fired = event<{ player: number }>('Volley fired');
/** In each tick of a walk, so that a guess that another player walks on is soon wrong. */
export const Walked = event<{ player: number }>('Volley walked');
export const Shots = store('Volley shots', { count: 0 });

const act = updater('volley', {
  each: { gunner: Gunner, transform: write(Transform) },
  uses: { shots: write(Shots) },
  run({ gunner, transform, shots }, { entities, input, emit, spawn }) {
    for (const e of entities) {
      const player = gunner.player[e];
      const own = input.player(player);
      const way = Number(own.held('right')) - Number(own.held('left'));
      transform.x[e] = Math.max(100, Math.min(220, transform.x[e] + 2 * way));
      if (way !== 0) emit(Walked({ player }));
      if (!own.pressed('fire')) continue;
      const at = { x: transform.x[e], y: transform.y[e] };
      shots.count++;
      emit(Fired({ player }));
      emit(PlaySound({ sound: pop.id, at }));
      emit(PlaySound({ sound: click.id, player }));
      emit(Rumble({ player, ms: 30 }));
      const sparks = Emitter({ burst: 60, life: 600, speed: 160, damping: 5, size: 4, color: 0xffff00, endAlpha: 1 });
      spawn(Transform(at), sparks, Timer({ seconds: 1 / 30, despawn: true }));
    }
  },
});

/** Each player walks along a row, has a camera and a badge of their own, and fires sparks that stay. */
export default defineGame({
  view: { width: 320, height: 240, background: 0x101010 },
  players: 2,
  input: { left: ['ArrowLeft'], right: ['ArrowRight'], fire: ['Space'] },
  updaters: [act],
  scenes: {
    range: {
      assets: [pop, click, tune],
      setup({ spawn }) {
        COLORS.forEach((color, player) => {
          const gunner = spawn(
            Transform({ x: 100, y: 90 + 60 * player }),
            Gunner({ player }),
            Shape({ radius: 8, color }),
          );
          const camera = spawn(Transform(), Camera({ follow: gunner }), ForPlayer({ player }));
          const badge = spawn(
            Transform({ x: 16 + 32 * player, y: 16 }),
            Shape({ radius: 10, color }),
            OnScreen({ camera }),
          );
          spawn(Transform(), ChildOf({ parent: badge }), Music({ sound: tune.id, rate: 1 + player }));
          spawn(Transform(), ChildOf({ parent: gunner, y: -20 }), Text({ value: 'You' }), ForPlayer({ player }));
        });
      },
    },
  },
  start: 'range',
});
