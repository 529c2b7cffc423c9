import { expect, it } from 'vitest';
import { BUGS } from './bugs.ts';
import { HELD_OUT } from './held-out.ts';
import { WITHOUT_HINTS, edited } from './plant.ts';

it.each([...BUGS, ...HELD_OUT])('can still plant $name in the $example example', (bug) => {
  expect(edited(bug.example, bug)).not.toBe(edited(bug.example, { ...bug, to: bug.from }));
});

it('can still take the hints out of the platformer', () => {
  expect(edited('platformer', WITHOUT_HINTS)).not.toContain('explore:');
});
