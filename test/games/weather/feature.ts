// A feature as a package would publish it: it knows the engine only by its entry points.
import { Transform, component, data, event, f32, feature, json, ref, store, updater, write } from 'stagecue';
import { actor } from 'stagecue/actors';

export const Wet = component('Wet', { water: f32(), from: ref(), log: data<number[]>([]) });
export const Dried = event<{ entity: number }>('Dried');
export const Sky = store('Sky', { showers: 0, dried: 0 });
export const climate = json<{ water: number }>('climate', 'data:application/json,{"water":0.5}');

const drying = feature('drying', {
  components: [Wet],
  steps: [
    {
      phase: 'advance',
      each: [Wet],
      run({ entities, tick, dt, write, remove, emit }) {
        const { water, log } = write(Wet);
        for (const entity of entities) {
          if (tick % 7 === 0) log.set(entity, [...log.get(entity), tick]);
          if ((water[entity] -= dt) > 0) continue;
          remove(entity, Wet);
          emit(Dried({ entity }));
        }
      },
    },
  ],
});

const clouds = actor('clouds', {
  role: 'update',
  each: { at: Transform },
  without: [Wet],
  uses: { sky: write(Sky) },
  start() {
    let charge = 0;
    return {
      save: () => charge,
      restore: (saved) => void (charge = (saved as number | undefined) ?? 0),
      run({ sky }, { entities, random, add }) {
        if ((charge += random()) < 4 || entities.length === 0) return;
        charge = 0;
        sky.showers++;
        add(entities[0], Wet({ water: 0.2 }));
      },
    };
  },
});

const tally = updater('tally', {
  stage: 'late',
  uses: { dried: Dried, sky: write(Sky) },
  run: ({ dried, sky }) => void (sky.dried += dried.length),
});

export const weather = feature('weather', {
  features: [drying],
  updaters: [tally],
  actors: [clouds],
  assets: [climate],
});
