import { IN_WORLD, ON_SCREEN } from '../../src/draw/columns.ts';
import type { DrawFrame, DrawItem, DrawPane } from '../protocol/renderer.ts';
import { listSpace } from './items/index.ts';
import { Listing } from './items/listing.ts';
import { listFill } from './items/shapes.ts';
import type { Pane } from './panes.ts';
import type { Shot } from './scenery.ts';

const SHOT = Symbol('shot');

function cameraPane(shot: Shot, { viewport, area, covers, world, screen, space }: Pane): DrawPane {
  const items = (): DrawItem[] => {
    const listing = new Listing(area);
    if (covers) listFill(listing, 'background', shot.view.background, 1);
    listSpace(listing, shot, world, IN_WORLD);
    listSpace(listing, shot, screen, space);
    return listing.items;
  };
  return { left: area.x, top: area.y, width: area.width, height: area.height, viewport, items };
}

function screenPane(shot: Shot): DrawPane {
  const { width, height } = shot.screen.surface;
  const items = (): DrawItem[] => {
    const listing = new Listing({ x: 0, y: 0, width, height });
    listSpace(listing, shot, shot.screen, ON_SCREEN);
    return listing.items;
  };
  return { left: 0, top: 0, width, height, viewport: null, items };
}

/** A shot as a renderer gets it. No item is made until one is asked for. */
export function frameOf(shot: Shot): DrawFrame {
  const { tick = 0, scene = '' } = shot.sorted?.list ?? {};
  const panes = [...shot.panes.map((pane) => cameraPane(shot, pane)), screenPane(shot)];
  return Object.defineProperty({ tick, seconds: shot.moment.seconds, scene, panes }, SHOT, { value: shot });
}

/** The columns behind a frame, for the one renderer that is fast enough to need them. */
export function shotOf(frame: DrawFrame): Shot {
  return (frame as DrawFrame & { readonly [SHOT]: Shot })[SHOT];
}
