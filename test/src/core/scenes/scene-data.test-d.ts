import { defineGame, fade, updater, type Scene } from 'stagecue';
import { expectTypeOf } from 'vitest';

interface Arrival {
  door: 'north' | 'south';
}

const dungeon: Scene<Arrival> = { setup: (_, data) => void expectTypeOf(data).toEqualTypeOf<Arrival | undefined>() };

defineGame({
  scenes: {
    dungeon,
    annotated: { setup: (_, data?: Arrival) => void data?.door },
    untyped: { setup: (_, data) => void expectTypeOf(data).toBeUnknown() },
  },
  start: 'dungeon',
});

updater('leave', {
  run(_, { switchScene, openOverlay }) {
    switchScene<Arrival>('dungeon', { data: { door: 'north' }, transition: fade(0.4) });
    // @ts-expect-error -- no such door
    switchScene<Arrival>('dungeon', { data: { door: 'up' } });
    // @ts-expect-error -- an overlay has no transition
    openOverlay('dungeon', { transition: fade() });
    ['dungeon'].forEach(switchScene);
  },
});
