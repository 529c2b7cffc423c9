import { PAD_AT_REST, appendStep, ticksOf, type PadState, type Path, type Step } from '../play/step.ts';

/** Yields paths to try. `best` gives the simplest that is known to show the problem, which changes as they are tried. */
type Pass = (best: () => Path) => Iterable<Path>;

/** Takes one thing from a step, and gives the same step if that has none. */
type Removal = (step: Step) => Step;

/** Neighbours that hold the same become one step. */
function joined(steps: Path): Path {
  const path: Step[] = [];
  for (const step of steps) appendStep(path, step);
  return path;
}

const replaced = (path: Path, from: number, to: number, ...steps: Step[]): Path =>
  joined(path.toSpliced(from, to - from, ...steps));

const isAtRest = ({ buttons, axes }: PadState): boolean => [...buttons, ...axes].every((value) => value === 0);

function withoutControl(slot: number, list: keyof PadState, index: number): Removal {
  return (step) => {
    const pad = step.pads?.[slot];
    if (!pad?.[list][index]) return step;
    return { ...step, pads: step.pads?.with(slot, { ...pad, [list]: pad[list].with(index, 0) }) };
  };
}

/** One for each thing that the steps hold: whole devices first. */
function removalsFor(steps: Path): Removal[] {
  const keys = new Set(steps.flatMap((step) => step.keys ?? []));
  const events = new Set(steps.flatMap((step) => step.events?.map(({ event }) => event) ?? []));
  const slots = steps.reduce((most, { pads = [] }) => Math.max(most, pads.length), 0);
  return [
    ...(['pads', 'wheel', 'pointer'] as const).map(
      (device): Removal =>
        (step) =>
          step[device] ? { ...step, [device]: undefined } : step,
    ),
    (step): Step => (step.pointer?.buttons ? { ...step, pointer: { ...step.pointer, buttons: 0 } } : step),
    ...[...events].map((name): Removal => (step) => {
      const left = step.events?.filter(({ event }) => event !== name);
      return left?.length === step.events?.length ? step : { ...step, events: left?.length ? left : undefined };
    }),
    ...[...keys].map(
      (name): Removal =>
        (step) =>
          step.keys?.includes(name) ? { ...step, keys: step.keys.filter((key) => key !== name) } : step,
    ),
    ...Array.from({ length: slots }, (_, slot) =>
      (['buttons', 'axes'] as const).flatMap((list) =>
        PAD_AT_REST[list].map((_, at) => withoutControl(slot, list, at)),
      ),
    ).flat(),
  ];
}

/** How much a player has to do. Of two paths of one length, the lower is the simpler. */
export function effortOf(path: Path): number {
  const ofPad = (pad: PadState): number =>
    isAtRest(pad) ? 1 : 1 + [...pad.buttons, ...pad.axes].filter(Boolean).length;
  const ofStep = ({ keys = [], pads = [], pointer, wheel, events = [] }: Step): number =>
    1 +
    keys.length +
    events.length +
    pads.reduce((sum, pad) => sum + ofPad(pad), 0) +
    [pointer, pointer?.buttons, wheel].filter(Boolean).length;
  return path.reduce((sum, step) => sum + ofStep(step), 0);
}

/** Does without one key or device all the way. */
function* dropThroughout(best: () => Path): Iterable<Path> {
  for (const remove of removalsFor(best())) {
    const [path, steps] = [best(), best().map(remove)];
    if (steps.some((step, at) => step !== path[at])) yield joined(steps);
  }
}

/** Delta debugging: changes runs of steps, ever shorter. It goes from the end, where a try costs least. */
function overRuns(shortest: number, change: (path: Path, from: number, to: number) => Path): Pass {
  return function* (best) {
    for (let size = best().length; size >= shortest; size = size > 1 ? Math.ceil(size / 2) : 0) {
      for (let to = best().length; to > 0; to = Math.min(to - size, best().length))
        yield change(best(), Math.max(0, to - size), to);
    }
  };
}

const cut = (path: Path, from: number, to: number): Path => replaced(path, from, to);

const wait = (path: Path, from: number, to: number): Path =>
  replaced(path, from, to, { ticks: ticksOf(path.slice(from, to)) });

/** Goes on with what was held before, as when a player need not have let go. */
function hold(path: Path, from: number, to: number): Path {
  const before = path[Math.max(0, from - 1)];
  return replaced(path, from, to, {
    ...before,
    events: undefined,
    wheel: undefined,
    ticks: ticksOf(path.slice(from, to)),
  });
}

/** Searches for the fewest ticks of each step. */
function* shortenSteps(best: () => Path): Iterable<Path> {
  for (let at = best().length - 1; at >= 0; at--) {
    for (let less = (best()[at]?.ticks ?? 0) - 1; less > 0; less = Math.floor(less / 2)) {
      const step = best().at(at);
      if (step && step.ticks > less) yield replaced(best(), at, at + 1, { ...step, ticks: step.ticks - less });
    }
  }
}

function* dropFromSteps(best: () => Path): Iterable<Path> {
  for (let at = best().length - 1; at >= 0; at--) {
    for (const remove of removalsFor(best().slice(at, at + 1))) {
      const step = best().at(at);
      if (step && remove(step) !== step) yield replaced(best(), at, at + 1, remove(step));
    }
  }
}

/** Those that can gain most for the fewest tries come first, since the budget may end at any. */
export const PASSES: readonly Pass[] = [
  overRuns(8, cut),
  dropThroughout,
  overRuns(1, cut),
  overRuns(1, hold),
  overRuns(1, wait),
  dropFromSteps,
  shortenSteps,
];
