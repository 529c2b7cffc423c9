// What the online test games share: a hero for each player, who walks and makes a sound that is like no other.
import {
  PlaySound,
  PlayerJoined,
  PlayerLeft,
  Players,
  Body,
  Collider,
  Transform,
  Velocity,
  component,
  i32,
  sound,
  store,
  updater,
  write,
  type SetupContext,
} from 'stagecue';

export const Hero = component('OnlineHero', { player: i32() });
export const Tally = store('OnlineTally', { calls: Array<number>(16).fill(0), seats: [] as string[] });
export const call = sound('call', new URL('../sounds/tone.wav', import.meta.url));

export const input = {
  walk: { left: ['KeyA'], right: ['KeyD'], up: ['KeyW'], down: ['KeyS'], bindings: ['PadLeftStick'] },
  call: ['Space'],
};

const heroOf = (player: number) =>
  [Hero({ player }), Transform({ x: 100 + 40 * (player % 4), y: 40 + 30 * (player >> 2) }), Velocity()] as const;

export function spawnHeroes({ read, spawn }: SetupContext): void {
  for (const player of read(Players).present) spawn(...heroOf(player));
}

const seats = updater('seats', {
  each: { hero: Hero },
  uses: { joined: PlayerJoined, left: PlayerLeft, tally: write(Tally) },
  run({ hero, joined, left, tally }, { entities, spawn, despawn }) {
    for (const { player } of left) {
      tally.seats.push(`${player} left`);
      for (const e of entities) if (hero.player[e] === player) despawn(e);
    }
    for (const { player } of joined) {
      tally.seats.push(`${player} joined`);
      spawn(...heroOf(player));
    }
  },
});

const walk = updater('walk', {
  each: { hero: Hero, velocity: write(Velocity) },
  uses: { tally: write(Tally) },
  run({ hero, velocity, tally }, { entities, input, emit }) {
    for (const e of entities) {
      const player = hero.player[e];
      const { x, y } = input.player(player).vector('walk');
      [velocity.x[e], velocity.y[e]] = [120 * x, 120 * y];
      for (let presses = input.player(player).presses('call'); presses > 0; presses--)
        emit(PlaySound({ sound: call.id, group: `player ${player}`, rate: 1 + tally.calls[player]++ / 1024 }));
    }
  },
});

export const heroes = [seats, walk];

/** Gives each hero a body. */
export const embody = updater('embody', {
  each: { hero: Hero },
  without: [Body],
  run(_, { entities, add }) {
    for (const e of entities) add(e, Body(), Collider({ width: 20, height: 20, solid: true }));
  },
});
