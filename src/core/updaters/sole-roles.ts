/** A game has one actor in each of these roles, so its own takes the place and the name of the built-in one. */
export const SOLE_ROLES: readonly string[] = ['loader', 'broadphase', 'audio', 'renderer'];

/** The name of an actor's worker, its lane and its supervisor. */
export function workerOf({ name, role }: { readonly name: string; readonly role: string }): string {
  return SOLE_ROLES.includes(role) ? role : name;
}
