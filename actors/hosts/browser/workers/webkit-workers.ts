// One chunk for both sides, so that the conductor's worker finds in the cache what the page has just loaded.
export { ChildWorkers } from './child-workers.ts';
export { NestedWorkers } from './nested-workers.ts';
