// The example's night, with an immortal hero who walks alone and opens no menu.
import { Animation, Transform, Velocity, defineGame, event, updater, write, type Scene } from 'stagecue';
import { ENEMY_PREFABS } from '../../../examples/horde/prefabs.ts';
import { HERO } from '../../../examples/horde/rules/upgrades.ts';
import { night } from '../../../examples/horde/scenes.ts';
import { Hero, Night, Progress } from '../../../examples/horde/state.ts';
import { VIEW } from '../../../examples/horde/theme.ts';
import { referee } from '../../../examples/horde/updaters/referee.ts';
import { steer } from '../../../examples/horde/updaters/steer.ts';
import { FIRST_TICK, firstEnemies, heroVelocity, ranksFor } from './trial.ts';

export const Restart = event<{ crowd: number }>('Restart');

const walk = updater('walk', {
  each: { hero: Hero, velocity: write(Velocity) },
  uses: { night: Night },
  run({ velocity, night }, { entities: [e] }) {
    ({ x: velocity.x[e], y: velocity.y[e] } = heroVelocity(night.ticks));
  },
});

const goOn = updater('goOn', {
  stage: 'late',
  each: { hero: write(Hero) },
  uses: { night: write(Night), restarts: Restart },
  run({ hero, night, restarts }, { entities: [e], switchScene }) {
    night.ticks++;
    if (hero.health[e] <= 0) hero.health[e] = HERO.health;
    for (const { crowd } of restarts) {
      night.crowd = crowd;
      switchScene('trial');
    }
  },
});

const trial: Scene = {
  assets: night.assets,
  updaters: night.updaters!.map((part) => (part === steer ? walk : part === referee ? goOn : part)),
  setup(context) {
    const { spawn, edit, random } = context;
    const { crowd } = edit(Night);
    night.setup!(context);
    Object.assign(edit(Night), { ticks: FIRST_TICK, crowd });
    edit(Progress).ranks = ranksFor(crowd);
    for (const { breed, ...place } of firstEnemies(crowd)) {
      spawn(...ENEMY_PREFABS[breed](Transform(place), Animation({ time: random() })));
    }
  },
};

export default defineGame({ view: VIEW, scenes: { trial }, start: 'trial' });
