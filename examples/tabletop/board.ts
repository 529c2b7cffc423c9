import type { Entity, ReadColumn, Vec2 } from 'stagecue';
import type { Square } from './state.ts';

export const SQUARE = 64;

/** `.` is grass, `=` road, `#` the bridge, `~` water and `T` a tree. */
export const MAP = [
  'TT....~~....T',
  'T.....~~.....',
  '......~~..==.',
  '======##====.',
  '.....~~~..==.',
  '..T..~~......',
  '.....~~....TT',
  'T...~~~...TTT',
];

export const BOARD = { width: MAP[0].length * SQUARE, height: MAP.length * SQUARE };

/** The board is centred on 0, 0. */
export function centreOf({ column, row }: Square): Vec2 {
  return { x: (column + 0.5) * SQUARE - BOARD.width / 2, y: (row + 0.5) * SQUARE - BOARD.height / 2 };
}

export function squareAt({ x, y }: Vec2): Square {
  return { column: Math.floor((x + BOARD.width / 2) / SQUARE), row: Math.floor((y + BOARD.height / 2) / SQUARE) };
}

export function nameOf({ column, row }: Square): string {
  return `${String.fromCharCode(65 + column)}${row + 1}`;
}

interface Tokens {
  readonly name: ReadColumn<string>;
  readonly column: ReadColumn<number>;
  readonly row: ReadColumn<number>;
}

/** Why a token cannot stand on a square, if it cannot. */
export function obstacle(token: Tokens, all: Iterable<Entity>, mover: Entity, to: Square): string | undefined {
  const ground = MAP[to.row]?.[to.column];
  if (ground === undefined) return 'That is off the board.';
  if (ground === '~') return `${token.name[mover]} cannot swim.`;
  if (ground === 'T') return 'A tree is in the way.';
  const other = [...all].find((e) => e !== mover && token.column[e] === to.column && token.row[e] === to.row);
  return other === undefined ? undefined : `${token.name[other]} is in the way.`;
}
