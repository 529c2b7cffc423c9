import type { AnyComponent } from '../../src/core/definitions/component.ts';
import type { Step, StepContext } from '../../src/core/feature-api/step.ts';
import type { NumberArray } from '../../src/core/world/block.ts';
import { watchColumn, type Report } from './watch-columns.ts';

type Columns = Record<string, unknown>;

/** `taken` gets each column of numbers that the step takes to write, by its label. */
function watchedContext(context: StepContext, report: Report, taken: Map<string, () => NumberArray>): StepContext {
  const watched =
    (take: (component: AnyComponent) => unknown, writable: boolean) =>
    (component: AnyComponent): never => {
      const columns = take(component) as Columns;
      const rules = { component: component.name, writable, has: (entity: number) => context.has(entity, component) };
      const made: Columns = {};
      // Taking a column to write counts as a change, so none is taken before the step does.
      const get = (field: string) => (): unknown => {
        const column = columns[field];
        if (writable && ArrayBuffer.isView(column)) {
          taken.set(`${component.name}.${field}`, () => columns[field] as NumberArray);
        }
        return (made[field] ??= watchColumn(column, field, rules, report));
      };
      const fields = Object.keys(columns).map((field) => [field, { get: get(field), enumerable: true }]);
      return Object.defineProperties({}, Object.fromEntries(fields) as PropertyDescriptorMap) as never;
    };
  const { read, past, write } = context;
  return { ...context, read: watched(read, false), past: watched(past, false), write: watched(write, true) };
}

/** Runs a step once more, reports the columns that this changes, and puts them back. */
function runAgain(step: Step, context: StepContext, taken: Map<string, () => NumberArray>, report: Report): void {
  const entities = Uint32Array.from(context.entities).filter((e) => step.each.every((each) => context.has(e, each)));
  if (entities.length === 0) return;
  const before = [...taken].map(([label, column]) => ({ label, column, copy: column().slice() }));
  step.run({ ...context, entities });
  for (const { label, column, copy } of before) {
    const now = column();
    if (copy.every((value, row) => Object.is(value, now[row]))) continue;
    now.set(copy);
    const fix = 'A step of "place" may run several times in a tick. Count or add up in "advance" or "finish".';
    report(`changes ${label} again in a second run`, fix);
  }
}

/** Runs a step, and reports what it does to columns that it may not. */
export function runWatchedStep(step: Step, context: StepContext, report: Report): unknown {
  const taken = new Map<string, () => NumberArray>();
  const result = step.run(watchedContext(context, report, taken));
  if (step.phase === 'place') runAgain(step, context, taken, report);
  return result;
}
