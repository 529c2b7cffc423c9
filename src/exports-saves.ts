export {
  DeleteSave,
  LoadGame,
  SaveEnded,
  SaveGame,
  Saves,
  type SaveFailure,
  type SaveOutcome,
  type SaveSlot,
  type SaveSummary,
  type SavesStatus,
} from './features/saves/definitions.ts';
export { saves, type AutosaveOptions, type SaveContext, type SavesOptions } from './features/saves/saves.ts';
