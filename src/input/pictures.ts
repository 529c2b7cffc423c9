import { atlasFrames, imageFrames, type Frames } from '../draw/frames.ts';
import type { PictureContent } from '../scenes/catalogue.ts';

/** The images and atlases that are loaded, by their ids. */
export type Pictures = Readonly<Record<number, PictureContent | undefined>>;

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
