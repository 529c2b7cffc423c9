import {
  Camera,
  Collider,
  ExtraColliders,
  ForPlayer,
  PolygonCollider,
  Transform,
  type Step,
  type StepContext,
} from '../../src/index.ts';
import { Light, Lighting } from './components.ts';
import { gatherBoxesAndCircles, gatherExtras, gatherPolygons, type Search } from './gather-walls.ts';
import { LitArea } from './lit-area.ts';

type Gather = (context: StepContext, search: Search) => void;
type Run = (context: StepContext, under: NonNullable<typeof search>) => void;

/** A step has one selection, so the search takes several. They run with nothing between them, and the last ends it. */
let search: { readonly area: LitArea; readonly found: Map<Gather, number[]> } | undefined;

/** A second run replaces what the first has found, since a step of `place` must not add up. */
const keeping =
  (gather: Gather): Run =>
  (context, { area, found }) => {
    const walls: number[] = [];
    gather(context, { area, walls });
    found.set(gather, walls);
  };

function storeWalls({ entities, read, write }: StepContext, { found }: Parameters<Run>[1]): void {
  const walls = ([] as number[]).concat(...found.values());
  search = undefined;
  for (const e of entities) {
    const before = read(Lighting).walls.get(e);
    let same = before?.length === walls.length;
    for (let at = 0; same && at < walls.length; at++) same = walls[at] === before![at];
    if (!same) write(Lighting).walls.set(e, walls);
  }
}

function stepsIn(phase: Step['phase'], isDue: (context: StepContext) => boolean): Step[] {
  const begin = (context: StepContext): void => {
    search = isDue(context) ? { area: new LitArea(context.view), found: new Map() } : undefined;
  };
  const next = (selection: Pick<Step, 'each' | 'without'>, run: Run): Step => ({
    phase,
    ...selection,
    run(context) {
      // A step of `place` runs only if something that it has asked about has changed, and all must run together.
      context.has(0, Lighting);
      if (search) run(context, search);
    },
  });
  return [
    { phase, each: [Lighting], run: begin },
    next({ each: [ForPlayer] }, ({ entities }, { area }) => (area.hasOwnViews = entities.length > 0)),
    next({ each: [Transform, Camera] }, (context, { area }) => area.takeCameras(context)),
    next({ each: [Transform, Light] }, (context, { area }) => area.takeLights(context)),
    next({ each: [Transform, Collider], without: [PolygonCollider] }, keeping(gatherBoxesAndCircles)),
    next({ each: [Transform, Collider, PolygonCollider] }, keeping(gatherPolygons)),
    next({ each: [Transform, Collider, ExtraColliders] }, keeping(gatherExtras)),
    next({ each: [Lighting] }, storeWalls),
  ];
}

/**
 * They keep `Lighting.walls`: last in each tick, when all walls have been spawned and the cameras have moved, which an
 * updater would see a tick late; and for a new `Lighting` at once, so that a scene's first frame has its shadows.
 */
export const wallSteps: readonly Step[] = [
  ...stepsIn('place', ({ entities, read }) => Array.from(entities).some((e) => read(Lighting).walls.get(e) === null)),
  ...stepsIn('finish', () => true),
];
