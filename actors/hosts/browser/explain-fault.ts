import { importChunk } from '../../../src/chunks/import-chunk.ts';
import { Fault } from '../../../src/errors/errors.ts';

/** Gives a fault's stacks the lines of the game's own source. */
export async function explained(error: Error): Promise<Error> {
  if (!(error instanceof Fault) || !(error.cause instanceof Error)) return error;
  const { withSourceLines } = await importChunk(() => import('./source-lines.ts'), import.meta.url);
  for (const each of [error, error.cause]) each.stack &&= await withSourceLines(each.stack);
  return error;
}
