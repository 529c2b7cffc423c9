import type { Point } from '../maps/map-types.ts';
import { Fields, shown } from '../reading/fields.ts';
import type { FilePlace } from '../reading/file-error.ts';
import { kindOfDocument, wrongKind } from '../reading/file-kind.ts';
import { parseXml } from '../reading/xml.ts';
import type { AtlasDraft } from './atlas-draft.ts';
import type { AtlasFrame } from './atlas-types.ts';
import { DEFAULT_DURATION } from './frames.ts';
import { splitNumber } from './numbered-frames.ts';
import type { StatedPage } from './page-images.ts';

type Placed = Omit<AtlasFrame, 'name' | 'page' | 'duration'>;

/** In XML, a rotated frame states its size as it lies on the page. */
function readSource(frame: Fields, widthKey: string, heightKey: string, rotated: boolean): Omit<Placed, 'trim'> {
  const [x, y, width, height] = ['x', 'y', widthKey, heightKey].map((key) => frame.integer(key));
  return {
    source: { x, y, width, height },
    rotated,
    width: rotated ? height : width,
    height: rotated ? width : height,
  };
}

function readPoint(frame: Fields, xKey: string, yKey: string): Point | undefined {
  return frame.has(xKey) || frame.has(yKey) ? { x: frame.number(xKey, 0), y: frame.number(yKey, 0) } : undefined;
}

/** Adobe Animate states a pivot only where it changes, so `pivots` has the last one of each run of numbered frames. */
function readSubTexture(frame: Fields, name: string, pivots: Map<string, Point>): Placed {
  const packed = readSource(frame, 'width', 'height', frame.boolean('rotated', false));
  const width = frame.integer('frameWidth', 0) || packed.width;
  const height = frame.integer('frameHeight', 0) || packed.height;
  const run = splitNumber(name)?.stem ?? name;
  const pivot = readPoint(frame, 'pivotX', 'pivotY') ?? pivots.get(run);
  if (pivot) pivots.set(run, pivot);
  return {
    ...{ ...packed, width, height },
    trim: { x: 0 - frame.number('frameX', 0), y: 0 - frame.number('frameY', 0) },
    ...(pivot && width * height > 0 && { pivot: { x: pivot.x / width, y: pivot.y / height } }),
  };
}

/** TexturePacker's "XML (generic)". */
function readSprite(frame: Fields): Placed {
  const packed = readSource(frame, 'w', 'h', frame.choice('r', ['n', 'y']) === 'y');
  const pivot = readPoint(frame, 'pX', 'pY');
  return {
    ...packed,
    width: frame.integer('oW', packed.width),
    height: frame.integer('oH', packed.height),
    trim: readPoint(frame, 'oX', 'oY') ?? { x: 0, y: 0 },
    ...(pivot && { pivot }),
  };
}

/** Reads a `TextureAtlas` of Starling, Sparrow, Kenney or TexturePacker. */
export function readXmlAtlas(draft: AtlasDraft, place: FilePlace, text: string): StatedPage[] {
  const root = parseXml(text);
  if (root.name !== 'TextureAtlas') throw wrongKind(kindOfDocument({ type: root.name }), 'an atlas');
  const { files } = draft;
  const pivots = new Map<string, Point>();
  for (const { name: element, attributes } of root.children) {
    if (element !== 'SubTexture' && element !== 'sprite') {
      files.note(`The element ${shown(element)} is not supported, and is ignored.`);
      continue;
    }
    const name = (attributes.name ?? attributes.n) || String(draft.frames.length);
    const frame = new Fields(attributes, `frame ${shown(name)}`);
    const placed = element === 'sprite' ? readSprite(frame) : readSubTexture(frame, name, pivots);
    draft.addFrame({ name, page: 0, ...placed, duration: DEFAULT_DURATION });
    files.noteUnread(frame, 'a frame', ['name', 'n']);
  }
  const atlas = new Fields(root.attributes, 'the atlas');
  const [width, height] = [atlas.integer('width', 0), atlas.integer('height', 0)];
  const page = { path: atlas.string('imagePath', ''), place, scale: 1, width, height };
  files.noteUnread(atlas, 'the atlas');
  return [page];
}
