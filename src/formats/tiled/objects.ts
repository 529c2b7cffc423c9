import type { MapObject, MapText, Point } from '../maps/map-types.ts';
import { FLIP_D, FLIP_H, FLIP_V, GID_MASK } from '../maps/tiles.ts';
import { Fields } from '../reading/fields.ts';
import { damaged, inFile, type FilePlace } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import type { Classes } from './classes.ts';
import { readColor } from './color.ts';
import { openDocument } from './document.ts';
import { inherit, readClass, readProperties, type Origin } from './properties.ts';
import { toGid } from './tile-data.ts';

export interface Template {
  /** Its gid counts from `tileset.firstGid`, not from the map's. */
  readonly object: MapObject;
  readonly tileset?: { readonly place: FilePlace; readonly firstGid: number };
}

type Form = Pick<MapObject, 'shape' | 'points' | 'text'>;

function readText(text: Fields, origin: Origin): MapText {
  if (!text.boolean('kerning', true)) origin.files.note('Text without kerning is not supported: it is kerned.');
  return {
    text: text.string('text', ''),
    fontFamily: text.string('fontfamily', 'sans-serif'),
    pixelSize: text.number('pixelsize', 16),
    color: readColor(text, 'color') ?? { rgb: 0, alpha: 1 },
    wrap: text.boolean('wrap', false),
    bold: text.boolean('bold', false),
    italic: text.boolean('italic', false),
    underline: text.boolean('underline', false),
    strikeout: text.boolean('strikeout', false),
    align: text.choice('halign', ['left', 'center', 'right', 'justify']),
    verticalAlign: text.choice('valign', ['top', 'center', 'bottom']),
  };
}

function readPoint(value: unknown, owner: Fields): Point {
  const point = new Fields(value, `a point of ${owner.where}`);
  return { x: point.number('x'), y: point.number('y') };
}

/** Undefined if the object states none: it is then a rectangle, or what its template is. */
function readForm(object: Fields, origin: Origin): Form | undefined {
  const [flagged] = (['ellipse', 'capsule', 'point'] as const).filter((shape) => object.boolean(shape, false));
  const [path] = (['polygon', 'polyline'] as const).filter((shape) => object.has(shape));
  if (object.has('text')) return { shape: 'text', points: [], text: readText(object.child('text'), origin) };
  if (path) return { shape: path, points: object.list(path).map((point) => readPoint(point, object)) };
  return flagged && { shape: flagged, points: [] };
}

/** What the object does not state comes from `base`, its template. */
export function readObject(object: Fields, origin: Origin, base?: MapObject): MapObject {
  const own = toGid(object.raw('gid') ?? 0, object.where);
  const tile = own === 0 && base ? base : undefined;
  const gid = tile?.gid ?? own & GID_MASK;
  const { shape, points, text }: Form = readForm(object, origin) ?? base ?? { shape: 'rectangle', points: [] };
  const result: MapObject = {
    id: object.integer('id', 0) + (origin.idsBefore ?? 0),
    name: object.string('name', '') || (base?.name ?? ''),
    class: readClass(object) || (base?.class ?? ''),
    shape: gid > 0 ? 'tile' : shape,
    x: object.number('x', 0),
    y: object.number('y', 0),
    width: object.number('width', 0) || (base?.width ?? 0),
    height: object.number('height', 0) || (base?.height ?? 0),
    rotation: object.number('rotation', base?.rotation ?? 0),
    opacity: object.number('opacity', base?.opacity ?? 1),
    visible: object.boolean('visible', base?.visible ?? true),
    gid,
    flipH: tile?.flipH ?? (own & FLIP_H) !== 0,
    flipV: tile?.flipV ?? (own & FLIP_V) !== 0,
    flipD: tile?.flipD ?? (own & FLIP_D) !== 0,
    points,
    ...(text && { text }),
    properties: inherit(base?.properties, readProperties(object, origin)),
  };
  origin.files.noteUnread(object, 'an object');
  return result;
}

/** Reads each template once, however many objects use it. */
export class Templates {
  private readonly files: Files;
  private readonly classes: Classes;
  private readonly byUrl = new Map<string, Template>();

  constructor(files: Files, classes: Classes) {
    this.classes = classes;
    this.files = files;
  }

  async of(object: Fields, origin: Origin): Promise<Template | undefined> {
    const path = object.string('template', '');
    return path === '' ? undefined : this.at(await this.files.locate(path, origin.url));
  }

  async at(place: FilePlace): Promise<Template> {
    let template = this.byUrl.get(place.url);
    if (!template) {
      const document = await openDocument(this.files, place, 'template');
      template = await inFile(place, () =>
        this.read(document, { files: this.files, url: place.url, classes: this.classes }),
      );
      this.byUrl.set(place.url, template);
    }
    return template;
  }

  private async read(document: Fields, origin: Origin): Promise<Template> {
    const fields = document.child('object');
    if (fields.has('template')) throw damaged('its object names a template, but templates cannot nest or form a cycle');
    const object = readObject(fields, origin);
    if (object.gid === 0) return { object };
    const tileset = document.child('tileset');
    const firstGid = tileset.integer('firstgid', 1, 1, object.gid);
    return { object, tileset: { firstGid, place: await this.files.locate(tileset.string('source'), origin.url) } };
  }
}
