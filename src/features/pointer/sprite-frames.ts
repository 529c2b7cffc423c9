import type { PictureContent } from '../../core/assets/content.ts';
import { atlasFrames, imageFrames, type Frames } from '../sprites/frames.ts';

const made = new WeakMap<PictureContent, Frames<true>>();

/** The frames that the renderer would pick from, without their pixels. It is the one to report a wrong name. */
export function framesOf(content: PictureContent): Frames<true> {
  let frames = made.get(content);
  if (frames) return frames;
  const pages = 'atlas' in content ? content.atlas.pages.map(() => true as const) : [];
  frames = 'atlas' in content ? atlasFrames(content.atlas, pages, () => undefined) : imageFrames(true, content.size);
  made.set(content, frames);
  return frames;
}
