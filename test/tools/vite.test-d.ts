import { stagecue } from 'stagecue/vite';
import type { Plugin } from 'vite';
import { expectTypeOf, it } from 'vitest';

it('is a Vite plugin that refuses a misspelt option', () => {
  expectTypeOf(stagecue({ isolate: false })).toEqualTypeOf<Plugin[]>();
  // @ts-expect-error The option is `isolate`.
  stagecue({ isolated: false });
});
