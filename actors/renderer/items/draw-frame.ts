import { IN_WORLD, ON_SCREEN } from '../../../src/features/drawing/columns.ts';
import type { DrawFrame, DrawItem, DrawPane, Renderer, RendererContext } from '../../protocol/renderer.ts';
import type { DrawStep, FrameData, StartBackend } from '../frame/frame-builder.ts';
import type { Pane } from '../frame/panes.ts';
import { alphaOf, stepsIn } from '../frame/steps.ts';
import type { Projection } from '../projection/projection.ts';
import { listSpace } from './index.ts';
import { Listing } from './listing.ts';
import { listFill } from './shapes.ts';

/** Lists a space of the screen, where fades lie among the looks. */
function listScreen(listing: Listing, data: FrameData, projection: Projection, space: number | undefined): void {
  const { sorted } = data;
  if (!sorted) return;
  const steps: DrawStep[] = [];
  const listSteps = (): void =>
    listSpace(listing, { ...data, sorted: { ...sorted, steps: steps.splice(0) } }, projection, space);
  for (const step of stepsIn(data, space)) {
    if (step.look === 'fills') {
      listSteps();
      listFill(listing, 'shape', step.color, alphaOf(step, projection));
    } else {
      steps.push(step);
    }
  }
  listSteps();
}

function cameraPane(data: FrameData, { viewport, area, covers, world, screen, space }: Pane): DrawPane {
  const items = (): DrawItem[] => {
    const listing = new Listing(area);
    if (covers) listFill(listing, 'background', data.view.background, 1);
    listSpace(listing, data, world, IN_WORLD);
    listScreen(listing, data, screen, space);
    return listing.items;
  };
  return { left: area.x, top: area.y, width: area.width, height: area.height, viewport, items };
}

function screenPane(data: FrameData): DrawPane {
  const { width, height } = data.screen.surface;
  const items = (): DrawItem[] => {
    const listing = new Listing({ x: 0, y: 0, width, height });
    listScreen(listing, data, data.screen, ON_SCREEN);
    return listing.items;
  };
  return { left: 0, top: 0, width, height, viewport: null, items };
}

/** A frame as a renderer gets it. No item is made until one is asked for. */
function frameOf(data: FrameData): DrawFrame {
  const { tick = 0, scene = '' } = data.sorted?.list ?? {};
  const panes = [...data.panes.map((pane) => cameraPane(data, pane)), screenPane(data)];
  return { tick, seconds: data.moment.seconds, scene, panes };
}

export type StartRenderer = (context: RendererContext) => Renderer | Promise<Renderer>;

/** Has a renderer draw items, as a game's own and the Canvas 2D one do. */
export function drawingItems(start: StartRenderer): StartBackend {
  return async ({ report, ...context }) => {
    const { draw, ...rest } = await start(context);
    return { ...rest, draw: (data) => draw(frameOf(data)) };
  };
}
