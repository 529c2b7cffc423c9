import type { Playthrough } from '../play/playthrough.ts';
import { ticksOf, type Path } from '../play/step.ts';
import { PathTester } from './path-tester.ts';
import { PASSES, effortOf } from './simpler-paths.ts';

export interface ShrinkLimits {
  readonly ticks?: number;
  readonly ms?: number;
}

/**
 * A shorter and simpler path to the same problem, which ends with the tick that shows it. Gives nothing if the problem
 * does not happen again from the start. That try, and one of the result, are made whatever the limits.
 */
export async function shrink(
  playthrough: Playthrough,
  path: Path,
  key: string,
  { ticks = Infinity, ms = Infinity }: ShrinkLimits,
): Promise<Path | undefined> {
  const deadline = performance.now() + ms;
  const tester = new PathTester(playthrough, key);
  const first = await tester.test(path, Infinity);
  if (!first) return undefined;
  const spent = (): boolean => tester.ticks >= ticks || performance.now() >= deadline;
  const failed = new Set<string>();
  let best = first;
  for (let before: Path | undefined; before !== best && !spent();) {
    before = best;
    for (const pass of PASSES) {
      for (const candidate of pass(() => best)) {
        if (spent()) break;
        const text = JSON.stringify(candidate);
        if (failed.has(text) || (ticksOf(candidate) >= ticksOf(best) && effortOf(candidate) >= effortOf(best)))
          continue;
        const found = await tester.test(candidate, ticksOf(best));
        if (found && (ticksOf(found) < ticksOf(best) || effortOf(found) < effortOf(best))) best = found;
        else failed.add(text);
      }
    }
  }
  // A game that keeps state outside its world may have shown the problem only because of an earlier try.
  tester.forget();
  return best === first ? first : ((await tester.test(best, Infinity)) ?? first);
}
