import { and, assign, not } from 'xstate';
import type { LoadError } from '../src/core/scenes/loading.ts';
import { setup } from './setup.ts';

export interface LoadingContext {
  /** The scene to switch to, and the overlay to open, once their assets are there. */
  readonly scene: string | null;
  readonly overlay: string | null;
  /** The scenes whose assets are loaded and kept ahead of their use. */
  readonly preloads: readonly string[];
  /** Those that are open, the topmost last. */
  readonly overlays: readonly string[];
  readonly error: LoadError | null;
}

/** An event of `loadingMachine`. */
export type LoadingEvent =
  | { readonly type: 'switch' | 'preload'; readonly scene: string }
  /** `ready` says that its assets are there. */
  | { readonly type: 'open'; readonly scene: string; readonly ready: boolean }
  | { readonly type: 'close' | 'retry' }
  /** Without a scene, it cancels all. */
  | { readonly type: 'cancel'; readonly scene?: string }
  /** The awaited scene's assets are there. */
  | { readonly type: 'loaded'; readonly scene: string }
  /** They are not, and `scene` is the one to show meanwhile. */
  | { readonly type: 'delayed'; readonly scene: string }
  | { readonly type: 'preloaded' }
  | { readonly type: 'fail'; readonly error: LoadError };

const sceneOf = (event: LoadingEvent): string => ('scene' in event && event.scene) || '';

/**
 * Which scene comes next, and what is open over the current one. Its state is plain data in the world: the conductor
 * advances it with `transition` as a tick ends, and carries out `enterScene`, `openOverlay` and `closeOverlay`.
 */
export const loadingMachine = setup({
  types: { context: {} as LoadingContext, events: {} as LoadingEvent },
  guards: {
    isReady: ({ event }) => event.type === 'open' && event.ready,
    isOpen: ({ context, event }) => context.overlays.includes(sceneOf(event)),
    isLastOverlay: ({ context }) => context.overlays.length === 1,
    awaitsNothing: ({ context }) => context.scene === null && context.overlay === null,
    hasNoPreloads: ({ context }) => context.preloads.length === 0,
  },
  actions: {
    enterScene: () => undefined,
    openOverlay: () => undefined,
    closeOverlay: () => undefined,
    awaitScene: assign({ scene: ({ event }) => sceneOf(event), overlay: null }),
    awaitOverlay: assign({ overlay: ({ event }) => sceneOf(event) }),
    addPreload: assign({ preloads: ({ context, event }) => [...new Set([...context.preloads, sceneOf(event)])] }),
    forget: assign(({ context: { scene, overlay, preloads }, event }) => {
      const stays = (name: string | null): boolean => sceneOf(event) !== '' && name !== sceneOf(event);
      return {
        scene: stays(scene) ? scene : null,
        overlay: stays(overlay) ? overlay : null,
        preloads: preloads.filter(stays),
      };
    }),
    push: assign(({ context: { overlay, overlays }, event }) => ({
      overlay: overlay === sceneOf(event) ? null : overlay,
      overlays: [...overlays, sceneOf(event)],
    })),
    pop: assign({ overlays: ({ context }) => context.overlays.slice(0, -1) }),
    dropOverlays: assign({ overlay: null, overlays: [] }),
    keepError: assign({ error: ({ event }) => (event.type === 'fail' ? event.error : null) }),
    dropError: assign({ error: null }),
  },
}).createMachine({
  id: 'loading',
  type: 'parallel',
  context: { scene: null, overlay: null, preloads: [], overlays: [], error: null },
  states: {
    assets: {
      description: 'What the loader is asked for.',
      initial: 'idle',
      on: {
        switch: { target: '.loading', actions: 'awaitScene' },
        open: { guard: not('isReady'), target: '.loading', actions: 'awaitOverlay' },
        preload: { actions: 'addPreload' },
        cancel: { actions: 'forget' },
      },
      states: {
        idle: {
          description: 'Every asset that is wanted is there.',
          on: { preload: { target: 'preloading', actions: 'addPreload' } },
        },
        loading: {
          description: 'A switch or an overlay waits for its assets, while the current scene or a loading scene runs.',
          always: { guard: 'awaitsNothing', target: 'preloading' },
          on: {
            loaded: { actions: ['enterScene', 'forget', 'dropOverlays'] },
            delayed: { actions: ['enterScene', 'dropOverlays'] },
            fail: 'failed',
          },
        },
        preloading: {
          description: 'Nothing waits, and the assets of scenes to come are loaded.',
          always: { guard: 'hasNoPreloads', target: 'idle' },
          on: { preloaded: 'idle', fail: 'failed' },
        },
        failed: {
          description: 'A file is missing or broken. The current scene goes on, and what has come is kept.',
          entry: 'keepError',
          exit: 'dropError',
          on: { retry: 'loading', cancel: { target: 'loading', actions: 'forget' } },
        },
      },
    },
    overlay: {
      description: 'What is on top.',
      initial: 'closed',
      states: {
        closed: {
          description: 'The current scene runs.',
          on: { open: { guard: 'isReady', target: 'open', actions: ['openOverlay', 'push'] } },
        },
        open: {
          description: 'The topmost overlay runs, and all under it stands still.',
          on: {
            open: { guard: and(['isReady', not('isOpen')]), actions: ['openOverlay', 'push'] },
            close: [
              { guard: 'isLastOverlay', target: 'closed', actions: ['closeOverlay', 'pop'] },
              { actions: ['closeOverlay', 'pop'] },
            ],
            loaded: 'closed',
            delayed: 'closed',
          },
        },
      },
    },
  },
});
