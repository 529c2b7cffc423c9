import type { ExploreHints } from 'stagecue';
import { MAP, nameOf } from './board.ts';
import { Token } from './state.ts';

export const EXPECTATIONS: ExploreHints = {
  invariants: {
    'no two tokens share a square': ({ read }) => new Set(read(Token).map(nameOf)).size === read(Token).length,
    'every token stands on open ground': ({ read }) =>
      read(Token).every(({ column, row }) => ['.', '=', '#'].includes(MAP[row]?.[column])),
    'the statue stays where it is': ({ read }) =>
      read(Token).every((token) => token.name !== 'Statue' || nameOf(token) === 'L4'),
  },
  reachable: {
    'a token on the bridge': ({ read }) => read(Token).some(({ column, row }) => MAP[row][column] === '#'),
  },
};
