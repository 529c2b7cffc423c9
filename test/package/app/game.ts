import {
  Collider,
  Shape,
  Transform,
  Velocity,
  component,
  contacts,
  defineGame,
  f32,
  i32,
  store,
  updater,
  write,
} from 'stagecue';

const Player = component('Player', { speed: f32(240) });
const Coin = component('Coin', { worth: i32(1) });
const Score = store('Score', { points: 0 });

const steer = updater('steer', {
  each: { player: Player, velocity: write(Velocity) },
  run({ player, velocity }, { entities, input }) {
    const direction = Number(input.held('right')) - Number(input.held('left'));
    for (const e of entities) velocity.x[e] = direction * player.speed[e];
  },
});

const collect = updater('collect', {
  stage: 'late',
  uses: { hits: contacts(Player, Coin), coin: Coin, score: write(Score) },
  run({ hits, coin, score }, { despawn }) {
    for (const { b, phase } of hits) {
      if (phase !== 'begin') continue;
      score.points += coin.worth[b];
      despawn(b);
    }
  },
});

export default defineGame({
  input: { left: ['KeyA', 'ArrowLeft'], right: ['KeyD', 'ArrowRight'] },
  updaters: [steer, collect],
  scenes: {
    level: {
      setup({ spawn }) {
        spawn(
          Player(),
          Transform(),
          Velocity(),
          Collider({ width: 16, height: 16 }),
          Shape({ width: 16, height: 16, color: 0x0000ff }),
        );
        spawn(
          Coin({ worth: 5 }),
          Transform({ x: 100 }),
          Collider({ width: 8, height: 8 }),
          Shape({ width: 8, height: 8, color: 0xffff00 }),
        );
        // This one never leaves, which tells a collected coin from a blank picture.
        spawn(Transform({ x: 100, y: 100 }), Shape({ width: 8, height: 8, color: 0x00ff00 }));
      },
    },
  },
  start: 'level',
});
