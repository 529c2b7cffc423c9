import { grain } from './paint.ts';
import type { Plan } from './plans.ts';
import { OPEN, SIDE, TILE } from './tiles.ts';

export const ROWS = 14;

export interface Box {
  readonly type: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface Survey {
  readonly columns: number;
  /** Global tile ids, row by row. */
  readonly tiles: number[];
  readonly boxes: Box[];
}

const MARKED: Readonly<Record<string, string>> = { S: 'Start', F: 'Checkpoint', E: 'Exit', o: 'Coin', '^': 'Spikes' };
const DRAWN: Readonly<Record<string, number>> = { '=': TILE.plank, '^': TILE.spikes, t: TILE.torch, '>': TILE.sign };
const PLANTS = [TILE.flower, TILE.tuft, TILE.bush, TILE.tuft, TILE.mushroom];

/** Turns a plan into tiles and objects. The box of a beetle or a raft is the stretch that it patrols. */
export function survey(plan: Plan, ground: number): Survey {
  const screens = plan.map((screen) => screen.trim().split(/\s+/));
  const rows = Array.from({ length: ROWS }, (_, y) =>
    screens.map((screen) => screen[y - ROWS + screen.length] ?? '.'.repeat(screen[0].length)).join(''),
  );
  const columns = rows[0].length;
  const at = (x: number, y: number): string => rows[Math.min(y, ROWS - 1)]?.[Math.max(0, Math.min(x, columns - 1))];

  function tile(x: number, y: number): number {
    if (at(x, y) === '#') {
      const open = (dx: number, dy: number, bit: number): number => (at(x + dx, y + dy) === '#' ? 0 : bit);
      return ground + open(0, -1, OPEN.up) + open(1, 0, OPEN.right) + open(0, 1, OPEN.down) + open(-1, 0, OPEN.left);
    }
    if (at(x, y) === '~') return at(x, y - 1) === '~' ? TILE.deep : TILE.wave;
    const plant = at(x, y) === '.' && at(x, y + 1) === '#' ? PLANTS[Math.floor(grain(x, y) * 9)] : undefined;
    return DRAWN[at(x, y)] ?? plant ?? -1;
  }

  function boxes(x: number, y: number): Box[] {
    const stretch = (type: string, reach: number, passes: (x: number) => boolean): Box[] => {
      let [from, to] = [x, x];
      while (x - from < reach && passes(from - 1)) from--;
      while (to - x < reach && passes(to + 1)) to++;
      return [{ type, x: from * SIDE, y: y * SIDE, width: (to - from + 1) * SIDE, height: SIDE }];
    };
    if (at(x, y) === 'R') return stretch('Raft', columns, (next) => at(next, y) === '-');
    if (at(x, y) === 'b') return stretch('Beetle', 2, (next) => at(next, y) === '.' && at(next, y + 1) === '#');
    return at(x, y) in MARKED ? stretch(MARKED[at(x, y)], 0, () => false) : [];
  }

  const cells = rows.flatMap((row, y) => Array.from(row, (_, x) => [x, y]));
  return { columns, tiles: cells.map(([x, y]) => tile(x, y) + 1), boxes: cells.flatMap(([x, y]) => boxes(x, y)) };
}
