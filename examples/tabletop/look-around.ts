import { Camera, Transform, ViewArea, handlePointer, math, store, updater, write, type Vec2 } from 'stagecue';
import { BOARD } from './board.ts';

const ZOOM = { least: 0.6, most: 3, eachPixel: 0.0015, eachSecond: 1.5 };
const PAN_SPEED = 600;

/** How far apart two fingers on the table were in the last tick, or 0. */
const Pinch = store('Pinch', { span: 0 });

export const lookAround = updater('lookAround', {
  each: { camera: write(Camera), at: write(Transform) },
  uses: { pinch: write(Pinch), view: ViewArea },
  run({ camera, at, pinch, view }, context) {
    const { entities, input, dt } = context;
    const e = entities[0];
    /** Moves the camera so that a point of the table is at a point of the picture. */
    const pin = (point: Vec2, screen: Vec2): void => {
      at.x[e] = math.clamp(point.x - (screen.x - view.width / 2) / camera.zoom[e], -BOARD.width / 2, BOARD.width / 2);
      at.y[e] = math.clamp(
        point.y - (screen.y - view.height / 2) / camera.zoom[e],
        -BOARD.height / 2,
        BOARD.height / 2,
      );
    };
    const zoomBy = (factor: number): void =>
      void (camera.zoom[e] = math.clamp(camera.zoom[e] * factor, ZOOM.least, ZOOM.most));

    const fingers = input.pointers.filter(({ kind, entity }) => kind === 'touch' && entity === null);
    const [first, second] = fingers;
    const span = second ? math.hypot(first.screen.x - second.screen.x, first.screen.y - second.screen.y) : 0;
    if (span > 0 && pinch.span > 0) zoomBy(span / pinch.span);
    pinch.span = span;

    handlePointer(context, {
      dragStart: ({ entity, pointer }) => entity !== null || pointer !== second?.id,
      dragMove: ({ entity, origin, screen }) => void (entity === null && pin(origin, screen)),
      wheel(turn) {
        zoomBy(math.exp(-turn.wheel.y * ZOOM.eachPixel));
        pin(turn, turn.screen);
      },
    });

    const { x, y } = input.vector('pan');
    const reach = (PAN_SPEED * dt) / camera.zoom[e];
    zoomBy(math.exp(input.axis('zoom') * ZOOM.eachSecond * dt));
    pin({ x: at.x[e] + x * reach, y: at.y[e] + y * reach }, { x: view.width / 2, y: view.height / 2 });
  },
});
