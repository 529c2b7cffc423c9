import { shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';

export function checkVolume(group: string, volume: number): void {
  if (typeof group !== 'string' || typeof volume !== 'number' || !(volume >= 0 && volume <= 1)) {
    throw new GameError(
      `setVolume() was given ${shown(group)} and ${shown(volume)}.\nPass a group and a number from 0 to 1: setVolume('master', 0.5).`,
    );
  }
}
