import type { Properties, PropertyValue } from '../maps/map-types.ts';
import { Fields, isPlain, shown, toNumber } from '../reading/fields.ts';
import type { Files } from '../reading/files.ts';
import { candidatesFor } from '../reading/paths.ts';
import { readColor, toCss } from './color.ts';

/** The file that is being read, against which its paths resolve. */
export interface Origin {
  readonly files: Files;
  readonly url: string;
}

function untyped(value: unknown): PropertyValue {
  if (Array.isArray(value)) return value.map(untyped);
  if (isPlain(value)) return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, untyped(one)]));
  return typeof value === 'number' || typeof value === 'boolean' ? value : String(value ?? '');
}

/** JSON states no types inside a class. So that XML gives the same, colours and files there stay as written. */
function valueOf(property: Fields, origin: Origin, inClass: boolean): PropertyValue {
  const type = property.string('type', '').trim().toLowerCase();
  switch (type) {
    case '':
      return untyped(property.raw('value'));
    case 'string':
      return property.string('value', '');
    case 'bool':
      return property.boolean('value', false);
    case 'int':
    case 'float':
    case 'object': {
      const value = toNumber(property.raw('value') || 0);
      if (!Number.isFinite(value)) throw property.wrong('value', 'a number');
      return value;
    }
    case 'color': {
      const color = readColor(property, 'value');
      return color && !inClass ? toCss(color) : property.string('value', '');
    }
    case 'file': {
      const path = property.string('value', '');
      return path === '' || inClass ? path : candidatesFor(path, origin.url)[0];
    }
    case 'list':
      return property
        .list('value')
        .map((item) => valueOf(new Fields(item, `an item of ${property.where}`), origin, inClass));
    case 'class':
      origin.files.note('The defaults of custom classes are in the Tiled project, which is not read.');
      if (property.has('members')) return collect(property.list('members'), origin, true);
      return untyped(property.child('value', {}).values);
    default:
      origin.files.note(`The property type ${shown(type)} is not supported: its values are kept as written.`);
      return untyped(property.raw('value'));
  }
}

function collect(list: readonly unknown[], origin: Origin, inClass: boolean): Properties {
  const properties = list.map((value) => Fields.named(value, 'property'));
  return Object.fromEntries(properties.map((one) => [one.string('name'), valueOf(one, origin, inClass)]));
}

export function readProperties(owner: Fields, origin: Origin): Properties {
  const values = owner.raw('properties');
  if (!isPlain(values)) return collect(owner.list('properties'), origin, false);
  // Before version 1.2, Tiled's JSON had one object of values and another of types.
  const types = owner.child('propertytypes', {});
  const list = Object.entries(values).map(([name, value]) => ({ name, value, type: types.raw(name) }));
  return collect(list, origin, false);
}

/** Shares whichever of the two is all there is, as thousands of objects may inherit from one template. */
export function inherit(base: Properties | undefined, own: Properties): Properties {
  if (!base) return own;
  return Object.keys(own).length === 0 ? base : { ...base, ...own };
}

/** Tiled 1.9 wrote `class` where earlier and later versions write `type`. */
export function readClass(owner: Fields): string {
  const type = owner.string('type', '');
  return owner.string('class', '') || type;
}
