import { checkName, shown, suggest } from '../../errors/checks.ts';
import { GameError } from '../../errors/errors.ts';
import { isAsset, titleOf } from '../assets/asset.ts';
import { NO_ENTITY, encodeTarget, type Entity, type Spawned } from '../values/entity.ts';
import { plain, type Frozen } from '../values/plain.ts';
import { FIELD_KINDS, type Field, type FieldKind, type Fields } from './field.ts';
import { registry } from './registry.ts';

/** What a component is, whatever its fields. */
export interface AnyComponent {
  readonly kind: 'component';
  readonly name: string;
  readonly fields: Fields;
  /** @internal The name and the fields' kinds as one string: all that another thread needs to make its table. */
  readonly signature: string;
}

/** A component with a value for each field, ready for `spawn` or `add`. */
export interface Part {
  readonly component: AnyComponent;
  /** @internal */
  readonly values: readonly unknown[];
  /** @internal What the call was given, which tells a prefab the fields to change. */
  readonly given?: Readonly<Record<string, unknown>>;
}

type Given<F extends Field> = F['kind'] extends 'ref' ? Entity | Spawned | null : Frozen<F['initial']>;

/** A kind of data that an entity can have. Call it to make a part: `spawn(Coin({ worth: 5 }))`. */
export interface Component<F extends Fields = Fields> extends AnyComponent {
  (values?: { readonly [K in keyof F]?: Given<F[K]> }): Part;
  readonly fields: F;
}

/** One entity's values, as `read` gives them. */
export type Row<F extends Fields> = { entity: Entity } & { -readonly [K in keyof F]: F[K]['initial'] };

export type Schema = readonly [name: string, fields: readonly (readonly [name: string, kind: FieldKind])[]];

export function parseSignature(signature: string): Schema {
  return JSON.parse(signature) as Schema;
}

function encode(owner: string, kind: FieldKind, value: unknown): unknown {
  if (kind === 'data') return plain(value, owner);
  if (kind === 'ref') return value === null ? NO_ENTITY : encodeTarget(owner, value);
  if (kind === 'bool' && (typeof value === 'boolean' || value === 0 || value === 1)) return Number(value);
  if (kind !== 'bool' && typeof value === 'number') return value;
  if (typeof value === 'string' && /^#[\da-f]{6}$/i.test(value)) {
    throw new GameError(`${owner} expects a number, but got "${value}".\nWrite 0x${value.slice(1)}.`);
  }
  if (isAsset(value)) throw new GameError(`${owner} expects a number, but got ${titleOf(value)}.\nPass its \`id\`.`);
  throw new GameError(
    `${owner} expects ${kind === 'bool' ? 'true or false' : 'a number'}, but got ${shown(value)}.\n` +
      'For a name in an atlas, pass nameId(name). To hold other values, declare the field with data().',
  );
}

function checkField(component: string, name: string, field: Field): void {
  if (name === 'entity') {
    throw new GameError(
      `Component "${component}" has a field "entity", which rows use for their own number.\nRename it.`,
    );
  }
  if (!FIELD_KINDS.includes(field?.kind)) {
    throw new GameError(
      `The field "${name}" of component "${component}" is ${shown(field)}, not a field.\n` +
        `Write it as { ${name}: f32(0) }, or with f64(), i32(), u32(), u8(), bool(), ref() or data().`,
    );
  }
}

/** Defines a component. Without fields it is a tag. */
export function component<const F extends Fields = Record<never, never>>(name: string, fields?: F): Component<F> {
  checkName('component', name);
  const entries = Object.entries<Field>(fields ?? {});
  for (const [key, field] of entries) checkField(name, key, field);
  const names = entries.map(([key]) => key);
  const kinds = entries.map(([, { kind }]) => kind);
  const takesAnyNumber = kinds.map((kind) => kind !== 'bool' && kind !== 'ref');
  const labels = entries.map(([key]) => `The field ${name}.${key}`);
  // V8 then keeps the values of all parts in one kind of array, whatever they are, and reads and copies them faster.
  const defaults = Object.values(entries.map(([, field], index) => encode(labels[index], field.kind, field.initial)));

  const make = (given?: Readonly<Record<string, unknown>>): Part => {
    if (given === undefined) return { component: definition, values: defaults, given };
    if (typeof given !== 'object' || given === null) {
      throw new GameError(`${name}() expects an object of field values, but got ${shown(given)}.`);
    }
    const values = defaults.slice();
    for (const key in given) {
      const value = given[key];
      let index = 0;
      while (index < names.length && names[index] !== key) index++;
      if (index === names.length)
        throw new GameError(`Component "${name}" has no field "${key}".\n${suggest(key, names)}`);
      if (typeof value === 'number' && takesAnyNumber[index]) values[index] = value;
      else if (value !== undefined) values[index] = encode(labels[index], kinds[index], value);
    }
    return { component: definition, values, given };
  };
  const schema: Schema = [name, entries.map(([key, field]) => [key, field.kind])];
  // The key names the function. Redefining its `name` would make all its properties slow to read.
  const definition: Component<F> = Object.assign(
    { [name]: (given?: Readonly<Record<string, unknown>>) => make(given) }[name],
    {
      kind: 'component' as const,
      fields: (fields ?? {}) as F,
      signature: JSON.stringify(schema),
    },
  );
  registry.components.set(definition.signature, definition);
  return definition;
}

function isComponent(value: unknown): value is AnyComponent {
  return (value as AnyComponent | undefined)?.kind === 'component';
}

export function checkComponent(owner: string, value: unknown): AnyComponent {
  if (isComponent(value)) return value;
  const part = (value as Part | undefined)?.component;
  const fix = isComponent(part) ? `Write ${part.name}, not ${part.name}().` : 'Pass what component() returned.';
  throw new GameError(`${owner} expects a component, but got ${shown(value)}.\n${fix}`);
}

export function checkPart(owner: string, value: Part): Part {
  if (isComponent(value?.component)) return value;
  const fix = isComponent(value)
    ? `Write ${value.name}(), not ${value.name}.`
    : 'Pass a call such as Transform({ x: 1 }), or spread a prefab: ...Bat().';
  throw new GameError(`${owner} expects components with their values, but got ${shown(value)}.\n${fix}`);
}
