import { Collider, Emitter, Shape, Text, Transform, Velocity, math } from 'stagecue';
import { component, contacts, defineGame, f32, store, touchControls, updater, write } from 'stagecue';

const view = { width: 800, height: 600, background: 0x141a2e };

const Player = component('Player', { speed: f32(320) });
const Coin = component('Coin');
const Rock = component('Rock');
const Score = store('Score', { points: 0, best: 0 });

const steer = updater('steer', {
  each: { player: Player, at: Transform, velocity: write(Velocity) },
  run({ player, at, velocity }, { entities, input, dt }) {
    const { x, y } = input.vector('move');
    for (const e of entities) {
      velocity.x[e] = math.clamp(x * player.speed[e], (16 - at.x[e]) / dt, (view.width - 16 - at.x[e]) / dt);
      velocity.y[e] = math.clamp(y * player.speed[e], (16 - at.y[e]) / dt, (view.height - 16 - at.y[e]) / dt);
    }
  },
});

const tumble = updater('tumble', {
  each: { rock: Rock, at: write(Transform) },
  run({ at }, { entities, dt }) {
    for (const e of entities) {
      at.rotation[e] += 2 * dt;
      if (at.y[e] > view.height + 30) at.y[e] = -30;
    }
  },
});

const collect = updater('collect', {
  stage: 'late',
  each: { label: write(Text) },
  uses: {
    coins: contacts(Player, Coin),
    rocks: contacts(Player, Rock),
    at: write(Transform),
    sparks: write(Emitter),
    score: write(Score),
  },
  run({ label, coins, rocks, at, sparks, score }, { entities, random, spawn, switchScene }) {
    for (const { a: player, b: coin, phase } of coins) {
      if (phase === 'end') continue;
      score.best = Math.max(score.best, ++score.points);
      sparks.burst[player] += 24;
      at.x[coin] = 40 + random() * (view.width - 80);
      at.y[coin] = 80 + random() * (view.height - 120);
      const look = Shape({ radius: 24, sides: 5, color: 0xff5d73 });
      const start = Transform({ x: random() * view.width, y: -30 });
      spawn(Rock(), start, Velocity({ y: 120 + random() * 140 }), Collider({ radius: 19 }), look);
    }
    for (const { phase } of rocks) if (phase === 'begin') switchScene('level');
    for (const e of entities) label.value[e] = `Score ${score.points}    Best ${score.best}`;
  },
});

export default defineGame({
  view,
  input: {
    move: {
      left: ['KeyA', 'ArrowLeft'],
      right: ['KeyD', 'ArrowRight'],
      up: ['KeyW', 'ArrowUp'],
      down: ['KeyS', 'ArrowDown'],
    },
  },
  features: [touchControls([{ stick: 'move' }])],
  updaters: [steer, tumble, collect],
  scenes: {
    level: {
      setup({ spawn, edit, random }) {
        edit(Score).points = 0;
        for (let star = 0; star < 60; star++) {
          const at = Transform({ x: random() * view.width, y: random() * view.height });
          spawn(at, Shape({ radius: 1 + random(), alpha: 0.3 }));
        }
        const [look, sparks] = [Shape({ radius: 16, color: 0x4cc9f0 }), Emitter({ color: 0xffd166, speed: 220 })];
        spawn(Player(), Transform({ x: 300, y: 300 }), Velocity(), Collider({ radius: 16 }), look, sparks);
        spawn(Coin(), Transform({ x: 500, y: 300 }), Collider({ radius: 10 }), Shape({ radius: 10, color: 0xffd166 }));
        spawn(Transform({ x: 400, y: 36 }), Text({ size: 24, bold: true }));
      },
    },
  },
  start: 'level',
});
