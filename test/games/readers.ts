// One reader of each kind that does not run in every tick, and numbered events from every source.
import {
  Collider,
  Transform,
  component,
  contacts,
  data,
  defineGame,
  event,
  store,
  updater,
  write,
  type UpdaterContext,
} from 'stagecue';
import { actor } from 'stagecue/actors';

export const Note = event<string>('Note');
const Runner = component('Runner', { notes: data<string[]>([]) });
const Awake = component('Awake');
const logOf = (name: string) => store(name, { notes: [] as string[], phases: [] as string[] });

function reader(name: string, options: object = {}) {
  return updater(name, {
    ...options,
    uses: { notes: Note, hits: contacts(), log: write(logOf(name)) },
    run({ notes, hits, log }) {
      log.notes.push(...notes);
      for (const { phase } of hits) if (phase !== 'stay') log.phases.push(phase);
    },
  });
}

const speaker = (stage: 'update' | 'late') =>
  updater(`speak ${stage}`, {
    stage,
    run: (_, { tick, emit, input }) => void (input.held('speak') && emit(Note(`${tick} ${stage}`))),
  });

const direct = updater('direct', {
  stage: 'late',
  run(_, { input, openOverlay, closeOverlay, add, remove, has }: UpdaterContext) {
    if (input.pressed('open')) openOverlay('menu');
    if (input.pressed('deeper')) openOverlay('options');
    if (input.pressed('close')) closeOverlay();
    if (input.pressed('wake')) void (has(0, Awake) ? remove(0, Awake) : add(0, Awake()));
  },
});

const part = updater('part', {
  uses: { at: write(Transform) },
  run: ({ at }, { input }) => void (input.pressed('part') && (at.x[1] = 100 - at.x[1])),
});

const parallel = updater('parallel', {
  parallel: true,
  each: { runner: write(Runner), awake: Awake },
  uses: { notes: Note },
  run({ runner, notes }, { entities }) {
    for (const e of entities) runner.notes[e].push(...notes);
  },
});

const physics = actor('physics', {
  role: 'physics',
  uses: { notes: Note, log: write(logOf('physics')) },
  start: () => ({
    run({ notes, log }, { tick, emit, input }) {
      log.notes.push(...notes);
      if (input.held('speak')) emit(Note(`${tick} physics`));
    },
  }),
});

const everywhere = [speaker('update'), speaker('late'), direct, reader('both'), reader('both late', { stage: 'late' })];

export default defineGame({
  input: {
    speak: ['KeyS'],
    open: ['KeyO'],
    deeper: ['KeyD'],
    close: ['KeyC'],
    wake: ['KeyW'],
    part: ['KeyP'],
    ask: ['KeyA'],
  },
  updaters: [
    part,
    parallel,
    reader('level'),
    reader('level late', { stage: 'late' }),
    reader('command', { on: { pressed: 'ask' } }),
  ],
  actors: [physics],
  scenes: {
    level: {
      updaters: everywhere,
      setup({ spawn }) {
        spawn(Runner(), Transform(), Collider({ radius: 5 }));
        spawn(Transform(), Collider({ radius: 5 }));
      },
    },
    menu: { updaters: [...everywhere, reader('menu'), reader('menu late', { stage: 'late' })] },
    options: { updaters: everywhere },
  },
  start: 'level',
});
