import { IN_WORLD } from '../../../src/features/drawing/columns.ts';
import type { Fill } from '../../../src/features/drawing/draw-list.ts';
import type { Moment } from '../projection/projection.ts';
import type { DrawStep, FrameData } from './frame-builder.ts';

/** What one space shows, from back to front. */
export function stepsIn({ sorted }: FrameData, space: number | undefined): (DrawStep | Fill)[] {
  return sorted?.order.filter((step) => step.space === space) ?? [];
}

export function alphaOf({ alpha, pastAlpha }: Fill, { lag }: Moment): number {
  return alpha + (pastAlpha - alpha) * lag;
}

export function backgroundOf({ view }: FrameData): Fill {
  return { look: 'fills', space: IN_WORLD, layer: -0x8000_0000, color: view.background, alpha: 1, pastAlpha: 1 };
}
