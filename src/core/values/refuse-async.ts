import { GameError } from '../../errors/errors.ts';

/** Refuses the promise of an `async` function, whose work would land at no fixed tick. */
export function refuseAsync(owner: string, result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new GameError(`${owner} returned a promise, but it must finish within its tick.\nRemove \`async\`.`);
}
