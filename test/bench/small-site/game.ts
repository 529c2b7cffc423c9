import { Shape, Transform, component, defineGame, updater, write, type Scene } from 'stagecue';
import { COLOR, COUNT, GROUPS, SCENES, SIZE, VIEW, nextX, startOf } from './rules.ts';

const tags = Array.from({ length: GROUPS }, (_, group) => component(`Group${group}`));

const sceneOf = (name: string): Scene => ({
  updaters: tags.map((tag, group) =>
    updater(`${name}${group}`, {
      each: { tag, at: write(Transform) },
      run({ at }, { entities }) {
        for (const e of entities) at.x[e] = nextX(at.x[e], group);
      },
    }),
  ),
  setup({ spawn }) {
    for (let n = 0; n < COUNT; n++) {
      spawn(Transform(startOf(n)), Shape({ width: SIZE, height: SIZE, color: COLOR }), tags[n % GROUPS]());
    }
  },
});

export default defineGame({
  view: VIEW,
  scenes: Object.fromEntries(SCENES.map((name) => [name, sceneOf(name)])),
  start: SCENES[0],
});
