// Each key has an updater queue something without end.
import { Transform, component, data, defineGame, event, updater, type UpdaterContext } from 'stagecue';

const Hit = event<{ damage: number }>('Hit');
const Told = event<string[]>('Told');
const Bag = component('Bag', { items: data<number[]>([]) });

export const ENDLESS: Record<string, (context: UpdaterContext) => unknown> = {
  KeyS: ({ spawn }) => spawn(Transform()),
  KeyB: ({ spawn }) => spawn(),
  KeyD: ({ despawn }) => despawn(0),
  KeyR: ({ remove }) => remove(0, Transform),
  KeyA: ({ add }) => add(0, Bag({ items: [1, 2, 3] })),
  KeyE: ({ emit }) => emit(Hit({ damage: 1 })),
  KeyT: ({ emit, tick }) => emit(Told(Array.from({ length: 100 }, (_, n) => `word ${tick + n}`))),
  KeyW: ({ switchScene }) => switchScene('only'),
};

const waves = updater('waves', {
  run(_, context) {
    for (const [key, queue] of Object.entries(ENDLESS)) while (context.input.held(key)) queue(context);
  },
});

export default defineGame({
  input: Object.fromEntries(Object.keys(ENDLESS).map((key) => [key, [key]])),
  updaters: [waves],
  scenes: { only: {} },
  start: 'only',
});
