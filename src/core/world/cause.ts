/**
 * What has changed a value, or spawned or despawned an entity. `by` of the change names the updater, feature or scene.
 * - `'write'`: an updater, or one of the game's actors, wrote it.
 * - `'spawn'`, `'despawn'`, `'add'`, `'remove'`: an updater queued that command.
 * - `'step'`: a feature's step, such as those of `motion`, `tweens`, `timers` and `hierarchy`.
 * - `'solver'`: the body solver.
 * - `'setup'`: a scene's setup.
 * - `'enterScene'`, `'closeOverlay'`: a scene took the place of another or covered it, or an overlay closed.
 * - `'inspector'`: an edit in the inspector.
 * - `'engine'`: the engine, in a store that it fills, such as from storage.
 * - `'restore'`: it came with the snapshot, slot or recording that the ticks kept begin with.
 */
export type ChangeCause =
  | 'write'
  | 'spawn'
  | 'despawn'
  | 'add'
  | 'remove'
  | 'step'
  | 'solver'
  | 'setup'
  | 'enterScene'
  | 'closeOverlay'
  | 'inspector'
  | 'engine'
  | 'restore';

/** A piece of a tick's work. An updater's `commands` are applied together. */
export type Work = Exclude<ChangeCause, 'spawn' | 'despawn' | 'add' | 'remove' | 'restore'> | 'commands';
