import { Transform, math, updater, write, type Pointer } from 'stagecue';
import { TOUCH_BUTTONS, TOUCH_BUTTON_SIDE, spawnTouchButtons } from '../screens.ts';
import { Intent, Miner, Trip } from '../state.ts';

const { vec2 } = math;

function buttonUnder({ screen }: Pointer): string | undefined {
  const reach = TOUCH_BUTTON_SIDE / 2 + 2;
  return Object.entries(TOUCH_BUTTONS).find(
    ([, { x, y }]) => Math.abs(screen.x - x) <= reach && Math.abs(screen.y - y) <= reach,
  )?.[0];
}

/** Turns the keyboard, the mouse, a gamepad and fingers into one `Intent`. */
export const readControls = updater('readControls', {
  each: { intent: write(Intent), miner: Miner, at: Transform },
  uses: { trip: Trip },
  run({ intent, miner, at, trip }, { entities: [e], input, spawn }) {
    if (trip.phase !== 'playing') {
      for (const wish of [intent.run, intent.jump, intent.dig, intent.build, intent.torch, intent.hint]) wish[e] = 0;
      return;
    }
    const fingers = input.pointers.filter(({ kind, buttons }) => kind === 'touch' && buttons);
    if (fingers.length > 0 && !intent.touch[e]) {
      intent.touch[e] = 1;
      spawnTouchButtons(spawn);
    }
    const touched = fingers.map(buttonUnder);
    const touches = (button: keyof typeof TOUCH_BUTTONS): boolean => touched.includes(button);
    const finger = fingers[touched.indexOf(undefined)];
    const down = (action: string): boolean => input.held(action) || input.pressed(action);
    const clicks = (action: string): boolean => input.pointer?.kind !== 'touch' && down(action);

    const [move, stick] = [input.vector('move'), input.vector('aim')];
    intent.run[e] = math.clamp(1.5 * move.x + Number(touches('right')) - Number(touches('left')), -1, 1);
    intent.jump[e] = Number(input.pressed('jump') || (touches('jump') && !intent.soar[e]));
    intent.soar[e] = Number(input.held('jump') || touches('jump'));
    intent.dig[e] = Number(down('dig') || clicks('digAtPointer') || finger !== undefined);
    intent.build[e] = Number(down('build') || clicks('buildAtPointer') || touches('build'));
    intent.torch[e] = Number(input.pressed('torch') || touches('torch'));
    intent.hint[e] = Number(input.pressed('hint'));

    const steered = vec2.length(stick) > 0;
    if (down('dig') || down('build') || steered) intent.pointing[e] = 0;
    else if (fingers.length > 0) intent.pointing[e] = Number(finger !== undefined);
    else if (input.pointerMoved || clicks('digAtPointer') || clicks('buildAtPointer')) intent.pointing[e] = 1;
    const pointer = intent.pointing[e] ? (finger ?? input.pointer) : undefined;

    let aim = steered ? stick : move;
    if (pointer) aim = { x: pointer.x - at.x[e], y: pointer.y - at.y[e] };
    else if (touches('build') && touches('jump')) aim = { x: 0, y: 1 };
    intent.pointing[e] = Number(Boolean(pointer));
    intent.range[e] = vec2.length(aim);
    ({ x: intent.aimX[e], y: intent.aimY[e] } =
      intent.range[e] > 0 ? vec2.normalize(aim) : { x: miner.facing[e], y: 0 });
  },
});
