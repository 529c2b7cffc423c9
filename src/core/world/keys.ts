/** `now` is the future that updaters write; `past` is the world as of the last swap. */
export type Side = 'now' | 'past';

// Names are the user's own text, so JSON keeps any two keys apart.
const key = (...parts: string[]): string => JSON.stringify(parts);

/** The names under which the pieces of a world are known in every thread. */
export const keys = {
  generations: key('generations'),
  input: 'input',
  seed: 'seed',
  pictures: 'pictures',
  pairsSeenBy: 'readers of the contacts',
  members: (component: string): string => key('members', component),
  field: (component: string, field: string): string => key('field', component, field),
  store: (name: string): string => key('store', name),
  events: (name: string): string => key('events', name),
  unreadEvents: (reader: string, event: string): string => `events ${key(event)} unread by ${key(reader)}`,
  pairs: (a: string, b: string): string => key('pairs', a, b),
  selection: (each: readonly string[], without: readonly string[]): string =>
    key('selection', ...each.toSorted(), '', ...without.toSorted()),
  on: (side: Side, name: string): string => (side === 'past' ? `past ${name}` : name),
};
