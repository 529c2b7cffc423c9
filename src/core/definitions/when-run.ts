export type UpdaterStage = 'update' | 'late';

/** When something that declares its data runs. The last two are for actors alone. */
export type Turn = UpdaterStage | 'physics' | 'service';
