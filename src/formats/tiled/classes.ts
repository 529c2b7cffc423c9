import type { TiledMapOptions } from '../maps/map-options.ts';
import type { Properties, PropertyValue } from '../maps/map-types.ts';
import { untyped } from '../maps/untyped.ts';
import { Fields, isPlain, shown, toNumber } from '../reading/fields.ts';
import { damaged, inFile, overLimit } from '../reading/file-error.ts';
import type { Files } from '../reading/files.ts';
import { candidatesFor } from '../reading/paths.ts';
import { readColor, toCss } from './color.ts';
import { openDocument } from './document.ts';

/** With those of the classes inside it. */
const MOST_MEMBERS = 10_000;
const DEEPEST = 32;
const NAMES_IN_NOTE = 5;

interface Member {
  readonly where: string;
  readonly type: string;
  /** The name of its class, if `type` is `class`. */
  readonly class: string;
  readonly value: unknown;
}

/** The file that a value is written in. */
interface Source {
  readonly url: string;
  readonly idsBefore?: number;
}

function readClasses(project: Fields): Map<string, Map<string, Member>> {
  const types = project.list('propertyTypes').map((value) => Fields.named(value, 'class'));
  const membersOf = (type: Fields): Map<string, Member> =>
    new Map(
      type.list('members').map((value) => {
        const member = Fields.named(value, `member of ${type.where},`);
        const name = member.string('propertyType', member.string('propertytype', ''));
        return [
          member.string('name'),
          { where: member.where, type: member.string('type', ''), class: name, value: member.raw('value') },
        ];
      }),
    );
  return new Map(
    types
      .filter((type) => type.choice('type', ['enum', 'class']) === 'class')
      .map((type) => [type.string('name'), membersOf(type)]),
  );
}

function merged(base: Properties, own: Properties): Properties {
  const entries = Object.entries(own).map(([name, value]) => {
    const below = Object.hasOwn(base, name) && base[name];
    return [name, isPlain(below) && isPlain(value) ? merged(below as Properties, value as Properties) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** The custom classes of a Tiled project. A map holds only the members that differ from their defaults. */
export class Classes {
  readonly #members: ReadonlyMap<string, ReadonlyMap<string, Member>>;
  readonly #defaults = new Map<string, { readonly values: Properties; readonly count: number }>();
  /** The class of each property value that has one. */
  readonly #classOf = new WeakMap<object, string>();
  /** The classes that were met and are not defined. */
  readonly #unknown = new Set<string>();

  constructor(members: ReadonlyMap<string, ReadonlyMap<string, Member>> = new Map(), url = '') {
    this.#members = members;
    for (const name of members.keys()) this.#resolve(name, url, []);
  }

  /** None, without the absolute URL of a project. */
  static async at(files: Files, url: TiledMapOptions['project']): Promise<Classes> {
    if (!url) return new Classes();
    const place = { url: String(url) };
    const project = await openDocument(files, place, 'project');
    return inFile(place, () => new Classes(readClasses(project), place.url));
  }

  get names(): string[] {
    return [...this.#members.keys()];
  }

  /** A value of a class as a file has it, with its colours, files and objects as they are outside a class. */
  typed(name: string, written: Properties, source: Source): Properties {
    const members = this.#members.get(name);
    if (!members && name) this.#unknown.add(name);
    const entries = Object.entries(written).map(([key, value]) => [
      key,
      this.#member(members?.get(key), value, source),
    ]);
    const values = Object.fromEntries(entries) as Properties;
    this.#classOf.set(values, name);
    return values;
  }

  /** The properties of something of a class, or of none, over the defaults. Those inside them get theirs too. */
  complete(name: string, own: Properties): Properties {
    const defaults = this.#defaults.get(name)?.values;
    if (!defaults && name) this.#unknown.add(name);
    if (this.#defaults.size === 0) return own;
    const values = merged(defaults ?? {}, own);
    const isMember = (key: string): boolean => this.#members.get(name)?.get(key)?.type === 'class';
    return Object.fromEntries(
      Object.entries(values).map(([key, value]) => [key, isMember(key) ? value : this.#filled(value)]),
    );
  }

  /** For a map that was read without its project. */
  noteUnknown(files: Files): void {
    if (this.#unknown.size === 0) return;
    const names = [...this.#unknown].slice(0, NAMES_IN_NOTE).map(shown).join(', ');
    files.note(
      `Any defaults of the classes ${names}${this.#unknown.size > NAMES_IN_NOTE ? ' and others' : ''} are in the Tiled ` +
        'project, which is not read. Name it as `project`, or pass `project: false` if they have none.',
    );
  }

  #filled(value: PropertyValue): PropertyValue {
    if (Array.isArray(value)) return value.map((item: PropertyValue) => this.#filled(item));
    const name = typeof value === 'object' ? this.#classOf.get(value) : undefined;
    return name ? this.complete(name, value as Properties) : value;
  }

  #member(member: Member | undefined, value: PropertyValue, source: Source): PropertyValue {
    if (member?.type === 'class' && isPlain(value)) return this.typed(member.class, value as Properties, source);
    const fields = new Fields({ value }, member?.where ?? '');
    if (member && ['int', 'float', 'object'].includes(member.type)) {
      const number = toNumber(value || 0);
      if (!Number.isFinite(number)) throw fields.wrong('value', 'a number');
      return member.type === 'object' && number > 0 ? number + (source.idsBefore ?? 0) : number;
    }
    if (member?.type === 'bool') return value !== '' && fields.boolean('value', false);
    if (typeof value !== 'string' || value === '') return value;
    const color = member?.type === 'color' && readColor(fields, 'value');
    return color ? toCss(color) : member?.type === 'file' ? candidatesFor(value, source.url)[0] : value;
  }

  #resolve(name: string, url: string, within: readonly string[]): { values: Properties; count: number } {
    const known = this.#defaults.get(name);
    const members = this.#members.get(name);
    if (known || !members) return known ?? { values: {}, count: 0 };
    if (within.includes(name)) throw damaged(`the class ${shown(name)} contains itself`);
    if (within.length > DEEPEST) throw overLimit('its depth of classes in classes', DEEPEST);
    let count = members.size;
    const entries = [...members].map(([key, member]) => {
      const own = this.#member(member, untyped(member.value), { url });
      if (member.type !== 'class') return [key, own];
      const inner = this.#resolve(member.class, url, [...within, name]);
      count += inner.count;
      return [key, isPlain(own) ? merged(inner.values, own as Properties) : inner.values];
    });
    if (count > MOST_MEMBERS) throw overLimit(`the number of members in the class ${shown(name)}`, MOST_MEMBERS);
    const resolved = { values: Object.fromEntries(entries) as Properties, count };
    this.#defaults.set(name, resolved);
    return resolved;
  }
}
