import { Transform, component, data, defineGame, event, f32, image, store, updater, write } from 'stagecue';
import { expect, it } from 'vitest';

const run = () => undefined;
const wrong = (value: unknown) => value as never;
const scenes = { level: {} };
const loop: unknown[] = [];
loop.push(loop);

it.each<[string, () => unknown, RegExp]>([
  ['a misspelt field', () => Transform(wrong({ scalex: 2 })), /no field "scalex"\.\nDid you mean "scaleX"/],
  ['text in a number field', () => Transform(wrong({ x: '1' })), /Transform\.x expects a number, but got "1"/],
  ['a bare number as a field', () => component('A', wrong({ hp: 3 })), /Write it as \{ hp: f32\(0\) \}/],
  ['a field named entity', () => component('A', { entity: f32() }), /Rename it/],
  ['a component without a name', () => component(wrong({ x: f32() })), /is its name/],
  ['a Map in a data field', () => component('A', { v: data({ m: new Map() }) }), /a Map at "m", which is not a plain/],
  ['a value that contains itself', () => store('S', loop), /contains itself/],
  ['a number as a store', () => store('S', wrong(0)), /store\('S', \{ value: 0 \}\)/],
  ['writing an event', () => write(wrong(event('Hit'))), /emit\(Hit/],
  ['a part in `each`', () => updater('u', { each: wrong({ t: Transform() }), run }), /without calling it/],
  ['a store in `each`', () => updater('u', { each: wrong({ s: store('S', {}) }), run }), /Move it to `uses`/],
  ['a misspelt option', () => updater('u', wrong({ paralel: true, run })), /Did you mean "parallel"/],
  ['an unknown stage', () => updater('u', { stage: wrong('draw'), run }), /Use 'update' or 'late'/],
  ['an image without a URL', () => image('ship', wrong(undefined)), /needs a URL/],
  ['an unknown first scene', () => defineGame({ scenes, start: 'levle' }), /Did you mean "level"/],
  ['a key that is no code', () => defineGame({ scenes, start: 'level', input: { go: ['left'] } }), /"ArrowLeft"/],
])('refuses %s, with the fix', (_, define, message) => {
  expect(define).toThrow(message);
});
