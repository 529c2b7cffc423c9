// Restates Tiled's XML in the shape of its JSON, so that one reader serves both. Scalars stay text.
import { damaged } from '../reading/file-error.ts';
import type { XmlElement } from '../reading/xml.ts';

type Node = Record<string, unknown>;

const LAYER_TYPES = new Map([
  ['layer', 'tilelayer'],
  ['objectgroup', 'objectgroup'],
  ['imagelayer', 'imagelayer'],
  ['group', 'group'],
]);

/** By `parent child`: the list that a repeated element joins. */
const LISTS = new Map([
  ['map tileset', 'tilesets'],
  ['tileset tile', 'tiles'],
  ['objectgroup object', 'objects'],
  ['wangset wangcolor', 'colors'],
  ['wangset wangedgecolor', 'edgecolors'],
  ['wangset wangcornercolor', 'cornercolors'],
  ['wangset wangtile', 'wangtiles'],
]);

function push(node: Node, key: string, value: unknown): void {
  const list = node[key];
  if (Array.isArray(list)) list.push(value);
  else node[key] = [value];
}

function named(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

function property(element: XmlElement): Node {
  const { attributes, text } = element;
  if (attributes.type === 'list') return { ...attributes, value: named(element, 'item').map(property) };
  if (attributes.type !== 'class') return { value: text, ...attributes };
  return { ...attributes, members: named(element, 'properties').flatMap(properties) };
}

function properties(element: XmlElement): Node[] {
  return named(element, 'property').map(property);
}

function image(element: XmlElement): Node {
  const { source, width, height, trans, format = 'png' } = element.attributes;
  const embedded = named(element, 'data').map(({ text }) => `data:image/${format};base64,${text.replace(/\s/g, '')}`);
  return { image: source || embedded[0], imagewidth: width, imageheight: height, transparentcolor: trans };
}

function cells(element: XmlElement, encoding: string | undefined): unknown {
  return encoding ? element.text : named(element, 'tile').map((tile) => tile.attributes.gid ?? 0);
}

function data(element: XmlElement): Node {
  const { encoding } = element.attributes;
  const chunks = named(element, 'chunk').map((chunk) => ({ ...chunk.attributes, data: cells(chunk, encoding) }));
  return { ...element.attributes, ...(chunks.length > 0 ? { chunks } : { data: cells(element, encoding) }) };
}

function points({ attributes }: XmlElement): Node[] {
  const pairs = (attributes.points ?? '').split(/\s+/).filter(Boolean);
  return pairs.map((pair) => {
    const [x, y, ...rest] = pair.split(',');
    if (rest.length > 0) throw damaged(`the point "${pair.slice(0, 60)}" should be two numbers with one comma between`);
    return { x, y };
  });
}

function convert(element: XmlElement): Node {
  // With no prototype, an element named __proto__ is a field like any other.
  const node: Node = Object.assign(Object.create(null) as Node, element.attributes);
  for (const child of element.children) {
    const { name } = child;
    const list = LISTS.get(`${element.name} ${name}`);
    const type = element.name === 'tile' ? undefined : LAYER_TYPES.get(name);
    if (list) push(node, list, convert(child));
    else if (type) push(node, 'layers', Object.assign(convert(child), { type }));
    else if (name === 'properties') for (const one of properties(child)) push(node, name, one);
    else if (name === 'image') Object.assign(node, image(child));
    else if (name === 'data') Object.assign(node, data(child));
    else if (name === 'animation') node[name] = named(child, 'frame').map(convert);
    else if (name === 'wangsets') node[name] = named(child, 'wangset').map(convert);
    else if (name === 'terraintypes') node.terrains = named(child, 'terrain').map(convert);
    else if (name === 'polygon' || name === 'polyline') node[name] = points(child);
    else if (name === 'ellipse' || name === 'point' || name === 'capsule') node[name] = true;
    else if (name === 'text') node[name] = { ...child.attributes, text: child.text };
    else node[name] = convert(child);
  }
  return node;
}

export function fromXml(root: XmlElement): Node {
  return Object.assign(convert(root), { type: root.name });
}
