// To JavaScript, and so to immer, assigning `__proto__` sets a prototype, and an absent `constructor` is a function.
// A game's keys may be its players' text, so each draft is wrapped in a proxy for which they are keys like any other.
import { isDraft } from 'immer';
import { GameError } from '../../errors/errors.ts';

type Tree = Record<string | symbol, unknown>;
interface Target {
  draft: Tree;
  wrappers: Wrappers;
}
type Wrappers = Map<object, object>;

const PROTO = '__proto__';
/** What a draft holds a new `__proto__` under. Once that is a key of its base, immer treats it rightly. */
const ESCAPED = '\0stagecue:__proto__';
const DRAFT = Symbol('draft');

/** Set once any draft on this thread has used the escaped key, so that no other game pays for undoing it. */
let everEscaped = false;

function keyIn(draft: Tree, key: string | symbol): string | symbol {
  return key === PROTO && !Object.hasOwn(draft, PROTO) ? ESCAPED : key;
}

function isInherited(draft: Tree, key: string | symbol): boolean {
  return key in Object.prototype && !Array.isArray(draft) && !Object.hasOwn(draft, key);
}

function refuseMethod(): never {
  throw new GameError(
    'It used the absent key "hasOwnProperty" of a store as a value, but that is a method.\n' +
      'Ask with Object.hasOwn() first, or put a prefix before keys that players choose.',
  );
}

/** A game may call `hasOwnProperty`, so that alone cannot read as absent. Any other use of it is refused. */
const HAS_OWN = new Proxy(Object.prototype.hasOwnProperty, {
  get: (method, key): unknown => (key === 'call' || key === 'apply' || key === 'bind' ? method[key] : refuseMethod()),
  set: refuseMethod,
});

const TRAPS: ProxyHandler<Target> = {
  get({ draft, wrappers }, key) {
    if (typeof key === 'symbol') {
      if (key === DRAFT) return draft;
      return key === Symbol.toPrimitive ? (): string => String(Array.isArray(draft) ? draft : {}) : draft[key];
    }
    const value = draft[keyIn(draft, key)];
    if (typeof value === 'function' && isInherited(draft, key)) return key === 'hasOwnProperty' ? HAS_OWN : undefined;
    return typeof value === 'object' && isDraft(value) ? wrap(value as Tree, wrappers) : value;
  },
  set({ draft }, key, value) {
    everEscaped ||= key === PROTO;
    draft[keyIn(draft, key)] = typeof value === 'object' && value !== null ? unwrapped(value as object) : value;
    return true;
  },
  deleteProperty: ({ draft }, key) => Reflect.deleteProperty(draft, keyIn(draft, key)),
  has: ({ draft }, key) => keyIn(draft, key) in draft && (key === PROTO || !isInherited(draft, key)),
  ownKeys: ({ draft }) => Reflect.ownKeys(draft).map((key) => (key === ESCAPED ? PROTO : key)),
  getOwnPropertyDescriptor: ({ draft }, key) => Reflect.getOwnPropertyDescriptor(draft, keyIn(draft, key)),
  getPrototypeOf: ({ draft }) => Reflect.getPrototypeOf(draft),
  defineProperty: ({ draft }, key, descriptor) => Reflect.defineProperty(draft, key, descriptor),
  setPrototypeOf: ({ draft }, prototype) => Reflect.setPrototypeOf(draft, prototype),
};

function wrap(draft: Tree, wrappers: Wrappers): object {
  let wrapper = wrappers.get(draft);
  if (wrapper) return wrapper;
  // With the draft itself as the target, every access would also pay for a check of immer's descriptor.
  wrapper = new Proxy(Object.assign(Array.isArray(draft) ? [] : {}, { draft, wrappers }), TRAPS);
  wrappers.set(draft, wrapper);
  return wrapper;
}

export function withAnyKey<T extends object>(draft: T): T {
  return wrap(draft as Tree, new Map()) as T;
}

export function unwrapped(value: object): object {
  return ((value as Tree)[DRAFT] as object | undefined) ?? value;
}

export function unescapedKey<Key>(key: Key): Key | string {
  return key === ESCAPED ? PROTO : key;
}

/** For a plain value that came out of a draft. */
export function unescaped(value: unknown): unknown {
  if (!everEscaped || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Object.freeze(value.map(unescaped));
  return Object.freeze(
    Object.fromEntries(Object.entries(value).map(([key, item]) => [unescapedKey(key), unescaped(item)])),
  );
}
