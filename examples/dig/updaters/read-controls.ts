import { Transform, math, updater, write } from 'stagecue';
import { Intent, Miner, Trip } from '../state.ts';

const { vec2 } = math;

/** Turns the keyboard, the mouse, a gamepad and fingers into one `Intent`. */
export const readControls = updater('readControls', {
  each: { intent: write(Intent), miner: Miner, at: Transform },
  uses: { trip: Trip },
  run({ intent, miner, at, trip }, { entities: [e], input }) {
    if (trip.phase !== 'playing') {
      for (const wish of [intent.run, intent.jump, intent.dig, intent.build, intent.torch, intent.hint]) wish[e] = 0;
      return;
    }
    const down = (action: string): boolean => input.held(action) || input.pressed(action);

    const [move, stick] = [input.vector('move'), input.vector('aim')];
    intent.run[e] = math.clamp(1.5 * move.x, -1, 1);
    intent.jump[e] = Number(input.pressed('jump'));
    intent.soar[e] = Number(input.held('jump'));
    intent.dig[e] = Number(down('dig') || down('digAtPointer'));
    intent.build[e] = Number(down('build') || down('buildAtPointer'));
    intent.torch[e] = Number(input.pressed('torch'));
    intent.hint[e] = Number(input.pressed('hint'));

    const steered = vec2.length(stick) > 0;
    if (down('dig') || down('build') || steered) intent.pointing[e] = 0;
    else if (input.pointerMoved || down('digAtPointer') || down('buildAtPointer')) intent.pointing[e] = 1;
    const pointer = intent.pointing[e] ? input.pointer : undefined;

    let aim = steered ? stick : move;
    if (pointer) aim = { x: pointer.x - at.x[e], y: pointer.y - at.y[e] };
    intent.pointing[e] = Number(Boolean(pointer));
    intent.range[e] = vec2.length(aim);
    ({ x: intent.aimX[e], y: intent.aimY[e] } =
      intent.range[e] > 0 ? vec2.normalize(aim) : { x: miner.facing[e], y: 0 });
  },
});
