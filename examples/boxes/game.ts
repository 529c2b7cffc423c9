import { Shape, Text, Transform, all, contacts, defineGame, handlePointer, math } from 'stagecue';
import { touchControls, updater, write } from 'stagecue';
import { RigidBody, SpringJoint, rapier } from 'stagecue/rapier';
import { Counter, setup } from './scene.ts';
import { COLORS, Hand, Loose, VIEW, ball, box, hexagon } from './things.ts';

const { vec2 } = math;

const reach = updater('reach', {
  each: { hand: Hand, at: write(Transform) },
  run({ hand, at }, context) {
    const { entities, input, random, spawn, add, despawn, switchScene } = context;
    const handOf = (gesture: number): number[] => [...entities].filter((e) => hand.gesture[e] === gesture);
    // A drag that ends in the tick in which it starts has no hand yet.
    const reaching = new Map<number, ReturnType<typeof spawn>>();
    const letGo = ({ gesture }: { gesture: number }): void => {
      for (const e of [...handOf(gesture), reaching.get(gesture)]) if (e !== undefined) despawn(e);
    };
    handlePointer(context, {
      press({ entity, x, y, button }) {
        if (entity !== null) return;
        const [color, size] = [COLORS[Math.floor(random() * COLORS.length)], 28 + Math.floor(random() * 24)];
        const round = random() < 0.5 ? ball : hexagon;
        const isBox = button === 'left' && !input.held('round');
        spawn(...(isBox ? box({ x, y }, size, size, color) : round({ x, y }, size / 2, color)));
      },
      dragStart({ entity, x, y, gesture }) {
        if (entity === null) return false;
        const grip = vec2.rotate({ x: x - at.x[entity], y: y - at.y[entity] }, -at.rotation[entity]);
        const held = vec2.length(grip) > 14 ? vec2.scale(vec2.normalize(grip), 14) : grip;
        const a = spawn(
          Hand({ gesture }),
          Transform({ x, y }),
          RigidBody({ kinematic: true }),
          Shape({ radius: 7, outline: 2, layer: 1 }),
        );
        add(a, SpringJoint({ a, b: entity, anchorBX: held.x, anchorBY: held.y, stiffness: 180, damping: 14 }));
        reaching.set(gesture, a);
      },
      dragMove({ x, y, gesture }) {
        for (const e of handOf(gesture)) [at.x[e], at.y[e]] = [x, y];
      },
      drop: letGo,
      dragCancel: letGo,
    });
    if (input.pressed('reset')) switchScene('yard');
  },
});

const dress = updater('dress', {
  stage: 'late',
  each: { loose: write(Loose), shape: write(Shape), at: write(Transform) },
  uses: {
    knocks: contacts(Loose),
    body: RigidBody,
    spring: SpringJoint,
    cords: all(SpringJoint, Shape),
    text: write(Text),
    counters: all(Counter),
  },
  run({ loose, shape, at, knocks, body, spring, cords, text, counters }, { entities, dt, has, despawn }) {
    for (const { a, b, phase } of knocks) {
      for (const e of phase === 'begin' ? [a, b] : []) if (has(e, Loose)) loose.glow[e] = 1;
    }
    let asleep = 0;
    for (const e of entities) {
      loose.glow[e] = Math.max(0, loose.glow[e] - 3 * dt);
      shape.alpha[e] = body.asleep[e] ? 0.7 : 0.9 + 0.1 * loose.glow[e];
      asleep += body.asleep[e];
      if (at.y[e] > 2 * VIEW.height || Math.abs(at.x[e] - VIEW.width / 2) > 1.5 * VIEW.width) despawn(e);
    }
    for (const e of cords) {
      const ends = [spring.a.get(e), spring.b.get(e)].flatMap((end) =>
        end === null ? [] : { x: at.x[end], y: at.y[end] },
      );
      if (ends.length < 2 || has(e, Hand)) continue;
      const way = vec2.subtract(ends[1], ends[0]);
      [at.x[e], at.y[e], at.rotation[e]] = [ends[0].x + way.x / 2, ends[0].y + way.y / 2, vec2.angle(way)];
      [shape.width[e], shape.height[e]] = [vec2.length(way), 2];
    }
    for (const e of counters) text.value[e] = `${entities.length} loose bodies, ${asleep} asleep`;
  },
});

export default defineGame({
  view: VIEW,
  input: { reset: ['KeyR'], round: [] },
  features: [
    touchControls([
      { button: 'round', label: 'Ball', anchor: 'bottom-left' },
      { button: 'reset', label: 'Reset' },
    ]),
  ],
  pointer: true,
  updaters: [reach, dress],
  actors: [rapier({ pixelsPerMeter: 50 })],
  scenes: { yard: { gravity: { x: 0, y: 900 }, setup } },
  start: 'yard',
});
