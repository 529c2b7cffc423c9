// Apart from the machine, so that a worker can know the stages without loading XState.
export const STAGES = ['input', 'update', 'physicsInsert', 'physicsPairs', 'late', 'swap'] as const;
export type Stage = (typeof STAGES)[number];
