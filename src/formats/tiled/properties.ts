import type { Properties, PropertyValue } from '../maps/map-types.ts';
import { untyped } from '../maps/untyped.ts';
import { Fields, isPlain, shown, toNumber } from '../reading/fields.ts';
import type { Files } from '../reading/files.ts';
import { candidatesFor } from '../reading/paths.ts';
import type { Classes } from './classes.ts';
import { readColor, toCss } from './color.ts';

/** The file that is being read, against which its paths resolve. */
export interface Origin {
  readonly files: Files;
  readonly url: string;
  readonly classes: Classes;
  /** Added to the ids of its objects, where it is one of several maps of a world. */
  readonly idsBefore?: number;
}

/** JSON states no types inside a class. So that XML gives the same, colours and files there are left to the project. */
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
      return type === 'object' && value > 0 && !inClass ? value + (origin.idsBefore ?? 0) : value;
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
    case 'class': {
      const written = property.has('members')
        ? collect(property.list('members'), origin, true)
        : (untyped(property.child('value', {}).values) as Properties);
      return inClass ? written : origin.classes.typed(property.string('propertytype', ''), written, origin);
    }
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
