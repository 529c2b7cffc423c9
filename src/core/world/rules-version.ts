/**
 * Raise it with any change that would make an earlier recording part from its hashes, and freeze what is superseded
 * under `src/old-rules`.
 *
 * 1. A reader misses the events of the ticks in which it does not run, but for those that an overlay holds for it.
 * 2. Every reader sees every event, and the beginning and the end of a contact, once.
 * 3. Bodies are solved over flat columns, and `Body` has the fields for slopes, steps and squeezes.
 */
export const RULES_VERSION = 3;
