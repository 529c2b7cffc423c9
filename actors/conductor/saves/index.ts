import { MatchSaves } from './match-saves.ts';
import { SavesSource } from './saves-source.ts';
import type { SavesSourceOptions, Saving } from './saving.ts';

export type { SaveCalls, Saving } from './saving.ts';

export function createSaves(options: SavesSourceOptions): Saving {
  return options.settings.online ? new MatchSaves(options) : new SavesSource(options);
}
