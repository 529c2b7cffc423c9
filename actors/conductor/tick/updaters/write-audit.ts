import { writtenBy } from '../../../../src/core/updaters/access.ts';
import type { Updater } from '../../../../src/core/updaters/updater.ts';
import { digestTable, digestValue, hashWorld } from '../../../../src/core/world/hash.ts';
import type { EngineValue, World } from '../../../../src/core/world/world.ts';

/** What one updater did in a stage: a digest of what it wrote, and of the world once its queued changes were in. */
export interface UpdaterDigest {
  readonly updater: string;
  readonly pieces: readonly string[];
  wrote?: string;
  queued?: string;
}

/** Empty until an audit is first asked for, which is when its code is loaded. */
export interface AuditSlot {
  current?: WriteAudit;
}

/** Digests each updater's work, so that of two runs that part the one to blame can be named. It is slow. */
export class WriteAudit {
  updaterDigests: UpdaterDigest[] = [];
  readonly #world: World;

  constructor(world: World) {
    this.#world = world;
  }

  /** @internal Call when all of an updater's ranges have answered: no other updater can be writing the same things then. */
  wrote({ name, accesses }: Updater, position: number): void {
    const world = this.#world;
    const targets = Object.values(accesses).flatMap((access) => writtenBy(access) ?? []);
    const valueOf = (name: string): EngineValue | undefined =>
      world.stores.has(name) ? undefined : world.values.get(name);
    const digests = targets.map((target) => {
      if (target.kind === 'component') return digestTable(world.table(target), 'now');
      const own = valueOf(target.name);
      return own ? own.hashed?.(own.tree.now.value) : world.store(target).now.value;
    });
    const pieces = targets.map(({ kind, name }) => (kind === 'store' && valueOf(name) ? name : `${kind} ${name}`));
    this.updaterDigests[position] = { updater: name, pieces, wrote: digestValue(digests) };
  }

  queued(position: number, emitted: ReadonlyMap<string, unknown>): void {
    const digest = this.updaterDigests[position];
    if (digest) digest.queued = digestValue([hashWorld(this.#world, 'now'), [...emitted]]);
  }

  /** Gives what has been seen since the last call, in the schedule's order, and goes on watching. */
  take(): UpdaterDigest[] {
    const updaterDigests = this.updaterDigests.filter(Boolean);
    this.updaterDigests = [];
    return updaterDigests;
  }
}
