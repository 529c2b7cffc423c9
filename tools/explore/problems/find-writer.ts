import type { WriteAudit } from '../../../actors/conductor/tick/updaters/write-audit.ts';
import type { OpenSimulation } from '../../../actors/hosts/node/simulate.ts';
import { writtenBy } from '../../../src/core/updaters/access.ts';
import { Entities } from './entities.ts';
import type { BadNumber } from './bad-number.ts';
import { NumberWatcher } from './number-watcher.ts';

/** Runs the next tick a stage at a time, and says which updater first wrote a bad number in it, if one did. */
export async function findWriter({ sim, conductor }: OpenSimulation): Promise<string | undefined> {
  const { world, game, audit } = conductor.parts;
  const numbers = new NumberWatcher(new Entities(world, game), game.explore?.allow?.nan, 'now');
  const names: string[] = [];
  let first: { sentence?: string } | undefined;
  const blame = (bad: BadNumber | undefined, updater?: string): void => {
    if (bad) first ??= { sentence: updater && `Updater "${updater}" wrote ${bad.value} to ${numbers.describe(bad)}.` };
  };
  const hooks: Pick<WriteAudit, 'wrote' | 'queued'> = {
    wrote({ name, accesses }, position) {
      names[position] = name;
      blame(numbers.find(new Set(Object.values(accesses).flatMap((access) => writtenBy(access)?.name ?? []))), name);
    },
    queued(position) {
      const bad = numbers.find();
      const given = bad?.entity !== undefined && world.tables.get(bad.holder)?.touched.includes(bad.entity);
      blame(bad, given ? names[position] : undefined);
    },
  };
  numbers.reset();
  blame(numbers.find());
  audit.current = hooks as WriteAudit;
  const { tick } = world;
  try {
    while (!first && world.tick === tick) {
      await sim.stepStage();
      blame(numbers.find());
    }
  } catch {
    // The caller knows of the fault, which a bad number may have led to.
  } finally {
    audit.current = undefined;
  }
  return first?.sentence;
}
