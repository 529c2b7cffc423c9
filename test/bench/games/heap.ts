import { gameOf, layOut } from './pile.ts';

export const HEAP = layOut(100, 2000);

export default gameOf(HEAP);
