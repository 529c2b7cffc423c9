/** What the world holds for an actor that keeps state: its last save, and a note of each run since. */
export interface ActorState {
  /** A plain value or bytes, and `undefined` before its first save. */
  readonly saved: unknown;
  readonly notes: readonly unknown[];
}

const PREFIX = 'actor ';

/** The name of the world's value for an actor. */
export const actorStateKey = (actor: string): string => PREFIX + actor;

export const isActorStateKey = (key: string): boolean => key.startsWith(PREFIX);

export function savedBytes(value: unknown): number {
  const saved = (value as ActorState | null)?.saved;
  return ArrayBuffer.isView(saved) ? saved.byteLength : 0;
}

/** Bytes are left out of the hash: a library may well write the same state in two ways. */
export function hashedPart(memory: ActorState | null): unknown {
  return memory && [ArrayBuffer.isView(memory.saved) ? null : memory.saved, memory.notes];
}
