import type { PictureContent } from '../../core/assets/content.ts';
import { atlasFrames, imageFrames, type Frames } from '../sprites/frames.ts';

const made = new WeakMap<PictureContent, Frames<true>>();
const warn = (text: string): void => console.warn(text);

/** The frames that the renderer would pick from, without their pixels. A wrong name is warned of once, as nothing may be drawing it. */
export function framesOf(content: PictureContent): Frames<true> {
  let frames = made.get(content);
  if (frames) return frames;
  const pages = 'atlas' in content ? content.atlas.pages.map(() => true as const) : [];
  frames = 'atlas' in content ? atlasFrames(content.atlas, pages, warn) : imageFrames(true, content.size);
  made.set(content, frames);
  return frames;
}
