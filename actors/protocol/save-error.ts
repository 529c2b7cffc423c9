import { GameError } from '../../src/errors/errors.ts';
import type { SaveFailure } from '../../src/features/saves/definitions.ts';

/** What a call of `savesOf` rejects with. The message gives the cause, then the fix. */
export class SaveError extends Error implements SaveFailure {
  override readonly name: string = 'SaveError';
  readonly reason: SaveFailure['reason'];
  declare readonly keptAs?: string;

  constructor(reason: SaveFailure['reason'], message: string) {
    super(message);
    this.reason = reason;
  }
}

export const noSlotsError = (): GameError =>
  new GameError('The game has no save slots.\nAdd features: [saves()] to defineGame().');
