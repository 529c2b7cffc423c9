// Apart from the machine, so that a worker can know the stages without loading XState.

/** The stages of a tick, in their order. */
export const STAGES = ['input', 'update', 'physicsInsert', 'physicsPairs', 'late', 'swap'] as const;

/** A stage of a tick. */
export type Stage = (typeof STAGES)[number];
