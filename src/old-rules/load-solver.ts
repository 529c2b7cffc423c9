import { importChunk } from '../chunks/import-chunk.ts';
import type { Solver } from './solver/solver.ts';

export type OldSolver = Solver;

export async function loadOldSolver(): Promise<OldSolver> {
  return new (await importChunk(() => import('./solver/solver.ts'), import.meta.url)).Solver();
}
