// A payload is the length of its JSON, the JSON, and then the typed arrays, each at a multiple of 8 bytes.
// What JSON cannot hold is written as an object with the one key "$", whose value is a list that starts with its kind.
import { strToU8 } from 'fflate';
import { ARRAY_TYPES, type ArrayKind, type NumberArray } from '../world/block.ts';

const KINDS = Object.keys(ARRAY_TYPES) as ArrayKind[];

export const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function pack(root: unknown): Uint8Array {
  const arrays: [offset: number, array: NumberArray][] = [];
  let end = 0;
  const tag = (value: unknown): unknown => {
    if (value === undefined) return { $: ['undefined'] };
    if (Object.is(value, -0)) return { $: ['number', '-0'] };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $: ['number', String(value)] };
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(tag);
    if (value instanceof Map) return { $: ['map', tag([...value])] };
    const kind = KINDS.find((name) => value instanceof ARRAY_TYPES[name]);
    if (kind) {
      const array = value as NumberArray;
      arrays.push([end, array]);
      end += aligned(array.byteLength);
      return { $: [kind, array.length] };
    }
    const entries = Object.entries(value).map(([key, item]) => [key, tag(item)]);
    return Object.hasOwn(value, '$') ? { $: ['object', entries] } : Object.fromEntries(entries);
  };
  const json = strToU8(JSON.stringify(tag(root)));
  const start = aligned(4 + json.length);
  const bytes = new Uint8Array(start + end);
  new DataView(bytes.buffer).setUint32(0, json.length, true);
  bytes.set(json, 4);
  for (const [offset, array] of arrays)
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), start + offset);
  return bytes;
}
