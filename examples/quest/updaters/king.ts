import { Animation, Collider, Music, PlaySound, Timer, Transform, Velocity } from 'stagecue';
import { all, math, nameId, prefab, updater, write } from 'stagecue';
import { Light } from 'stagecue/lights';
import { statechart } from 'stagecue/machines';
import { emit, setup } from 'xstate';
import { music, sounds } from '../assets.ts';
import { BREEDS } from '../breeds.ts';
import { LAYER, animated } from '../looks.ts';
import { Harmful, Hero, Monster } from '../state.ts';

const machine = setup({
  types: { events: {} as { type: 'wake' }, emitted: {} as { type: 'roar' | 'charge' | 'cast' } },
}).createMachine({
  id: 'king',
  initial: 'asleep',
  states: {
    asleep: { description: 'He waits at the end of his carpet.', on: { wake: 'stalking' } },
    stalking: { description: 'He drifts towards the hero.', after: { 120: 'raging' } },
    raging: { description: 'He turns red as a warning.', entry: emit({ type: 'roar' }), after: { 45: 'charging' } },
    charging: { description: 'He rushes in a line.', entry: emit({ type: 'charge' }), after: { 35: 'panting' } },
    panting: { description: 'This is the time to strike.', after: { 80: 'casting' } },
    casting: { description: 'A ring of orbs flies out.', entry: emit({ type: 'cast' }), after: { 40: 'stalking' } },
  },
});

export const King = statechart('King', machine, { stage: 'late' });

const [CHARGE_SPEED, ORB_SPEED] = [190, 64];

const orb = prefab(
  ...animated('orb', LAYER.bright),
  Harmful({ damage: 5 }),
  Collider({ radius: 3 }),
  Light({ radius: 28, color: 0x88d8ff }),
  Timer({ seconds: 1.8, despawn: true }),
);

export const rule = updater('rule', {
  each: { king: King, monster: Monster, at: Transform, velocity: write(Velocity), animation: write(Animation) },
  uses: { heroes: all(Hero), moves: King.emitted },
  run({ king, monster, at, velocity, animation, heroes: [hero], moves }, { entities, emit, spawn, openOverlay }) {
    for (const e of entities) {
      const here = { x: at.x[e], y: at.y[e] };
      const toHero = { x: at.x[hero] - here.x, y: at.y[hero] - here.y };
      const approach = (speed: number): void => {
        const { x, y } = math.vec2.scale(math.vec2.normalize(toHero), speed);
        [velocity.x[e], velocity.y[e]] = [x, y];
      };

      const state = king.value[e];
      if (state === 'asleep' && math.vec2.length(toHero) < 64) {
        emit(King.send(e, { type: 'wake' }));
        openOverlay('talk', { data: 'king' });
      }
      if (state !== 'charging') approach(state === 'stalking' ? BREEDS.king.speed : 0);
      animation.name[e] = nameId(state === 'raging' || state === 'charging' ? 'king-raging' : 'king');

      for (const { event } of moves) {
        if (event.type === 'charge') approach(CHARGE_SPEED);
        else emit(PlaySound({ sound: sounds[event.type].id }));
        if (event.type !== 'cast') continue;
        const count = monster.health[e] < BREEDS.king.health / 2 ? 14 : 8;
        for (let n = 0; n < count; n++) {
          spawn(...orb(Transform(here), Velocity(math.vec2.rotate({ x: ORB_SPEED, y: 0 }, (2 * Math.PI * n) / count))));
        }
      }
    }
  },
});

export const pickMusic = updater('pickMusic', {
  each: { playing: write(Music) },
  uses: { king: King, kings: all(King) },
  run({ playing, king, kings }, { entities }) {
    const fighting = [...kings].some((e) => !King.isIn(king, e, 'asleep'));
    for (const e of entities) playing.sound[e] = fighting ? music.battle.id : music.barrow.id;
  },
});
