import { Camera, OnScreen, Shape, Text, Transform, type Entity, type Part, type SetupContext } from 'stagecue';
import { ForPlayer, Players } from 'stagecue';
import { FIELD, STARTS } from './field.ts';
import { GEM_COLOR } from './gems.ts';
import { Readout, SEATS, Shows, VIEW } from './state.ts';

export const METER_WIDTH = 120;

const LETTERING = { font: 'monospace', bold: true, layer: 2 };
const PLATE = { color: 0x150f3a, alpha: 0.94 };
/** Cameras see this far past the walls, so that a racer in a corner is not under its own score. */
const MARGIN = 56;
const BOUNDS = {
  boundsX: FIELD.x - MARGIN,
  boundsY: FIELD.y - MARGIN,
  boundsWidth: FIELD.width + 2 * MARGIN,
  boundsHeight: FIELD.height + 2 * MARGIN,
};

/**
 * Spawns every camera and its HUD, given each player's racer.
 * Two players get halves, and more get quarters, of which an empty one shows the whole field.
 */
export function splitScreen({ spawn, read }: SetupContext, racers: ReadonlyMap<number, Entity>): void {
  const { online } = read(Players); // Online, each player has a whole screen.
  const rows = racers.size > 2 && !online ? 2 : 1;
  const [width, height] = [VIEW.width / (online ? 1 : 2), VIEW.height / rows];

  for (let player = 0; player < (online ? SEATS.length : 2 * rows); player++) {
    const { name, color, dashKey } = SEATS[player];
    const racer = racers.get(player) ?? null;
    const [column, row] = [player % 2, Math.floor(player / 2)];
    const viewport = { viewportX: column / 2, viewportY: row / rows, viewportWidth: 0.5, viewportHeight: 1 / rows };
    const zoom = racer === null ? width / FIELD.width : rows === 1 ? 0.9 : 0.7;
    const camera = spawn(
      Transform(racer === null ? {} : STARTS[player]),
      Camera({ ...(!online && viewport), ...BOUNDS, zoom, follow: racer, smoothing: 0.08 }),
      ForPlayer({ player }),
    );
    const put = (x: number, y: number, ...parts: Part[]): Entity =>
      spawn(OnScreen({ camera }), Transform({ x, y }), ...parts);

    const frame = { width, height, outline: 5, color: racer === null ? 0x2c2460 : color, layer: 3 };
    put(width / 2, height / 2, Shape(frame));
    put(width / 2, height / 2, Shape({ ...frame, outline: 3, color: VIEW.background, layer: 4 }));
    if (racer === null) {
      put(width / 2, height - 30, Shape({ ...PLATE, width: 170, height: 28 }));
      put(width / 2, height - 30, Text({ ...LETTERING, value: `Press ${dashKey} to join`, size: 15, color }));
      continue;
    }

    const readout = (shows: number): Part => Readout({ shows, racer });
    // The score sits on the outer side, clear of the clock.
    const x = column === 0 ? 75 : width - 75;
    put(x, 28, Shape({ ...PLATE, width: 140, height: 46 }));
    put(x - METER_WIDTH / 2, 24, Text({ ...LETTERING, value: name, size: 14, color, anchorX: 0 }));
    put(x + 4, 24, Shape({ radius: 7, sides: 4, color: GEM_COLOR, layer: 1 }));
    put(x + METER_WIDTH / 2, 24, readout(Shows.gems), Text({ ...LETTERING, size: 22, anchorX: 1 }));
    put(x, 42, readout(Shows.charge), Shape({ width: METER_WIDTH, height: 4, color, layer: 1 }));
    put(
      width / 2,
      height * 0.3,
      readout(Shows.banner),
      Text({ ...LETTERING, size: 32 }),
      Shape({ ...PLATE, height: 46 }),
    );
    put(
      width / 2,
      height - 38,
      readout(Shows.advice),
      Text({ ...LETTERING, size: 14 }),
      Shape({ ...PLATE, height: 46 }),
    );
  }

  const clock = [OnScreen(), Transform({ x: VIEW.width / 2, y: rows === 1 ? 42 : height })];
  spawn(...clock, Shape({ radius: 34, sides: 6, color: VIEW.background, layer: 5 }));
  spawn(...clock, Shape({ radius: 34, sides: 6, outline: 2, layer: 6 }));
  spawn(...clock, Readout({ shows: Shows.clock }), Text({ ...LETTERING, size: 26, layer: 7 }));
}
