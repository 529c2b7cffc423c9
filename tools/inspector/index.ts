/**
 * The inspector.
 * @module stagecue/inspector
 */
import type { Engine } from '../../actors/hosts/browser/launch.ts';
import { INTERNALS, type EngineInternals } from '../../actors/hosts/browser/play.ts';
import { importChunk } from '../../src/chunks/import-chunk.ts';
import { checkKeyCode } from '../../src/core/input/key-codes.ts';
import { checkOptions, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { Panel } from './panel.ts';

/** The edge of the window that the inspector lies along. */
export type Dock = 'right' | 'left' | 'bottom';

interface InspectedSnapshot {
  readonly status: 'active';
  readonly value: unknown;
  readonly context?: unknown;
}

/** What `createBrowserInspector()` of `@statelyai/inspect` gives. */
export interface StatelyInspector {
  actor(name: string, snapshot: InspectedSnapshot): void;
  event(name: string, event: { type: string }): void;
  snapshot(name: string, snapshot: InspectedSnapshot, info: { event: { type: string } }): void;
}

/** The options of `inspect`. */
export interface InspectOptions {
  /** The `KeyboardEvent.code` that opens and closes the panel. `'F2'` by default. */
  readonly key?: string;
  readonly dock?: Dock;
  /** Starts open. */
  readonly open?: boolean;
  /** Also gets every step of the conductor's machines, whether or not the panel is open. */
  readonly stately?: StatelyInspector;
}

/** What `inspect` gives. */
export interface Inspector {
  open(): Promise<void>;
  close(): Promise<void>;
}

/** Attaches the inspector to a running game, until that is stopped. The panel's code loads when it is first needed. */
export function inspect(engine: Engine, options: InspectOptions = {}): Inspector {
  const internals = (): EngineInternals | undefined =>
    (engine as { [INTERNALS]?: EngineInternals } | undefined)?.[INTERNALS];
  if (!internals())
    throw new GameError(`inspect() expects an engine, but got ${shown(engine)}.\nWrite inspect(await play(game, …)).`);
  checkOptions('inspect()', options, ['key', 'dock', 'open', 'stately']);
  const { key = 'F2', dock = 'right' } = options;
  checkKeyCode('`key` of inspect()', key);
  if (!['right', 'left', 'bottom'].includes(dock))
    throw new GameError(`\`dock\` is ${shown(dock)}.\nUse 'right', 'left' or 'bottom'.`);

  const attached = new AbortController();
  let loading: Promise<Panel> | undefined;
  const load = (): Promise<Panel> =>
    (loading ??= importChunk(() => import('./panel.ts'), import.meta.url)
      .then(({ Panel }) => new Panel(engine, options, attached.signal))
      .catch((error: unknown) => {
        loading = undefined;
        throw error;
      }));
  const open = async (): Promise<void> => {
    const panel = await load();
    if (!attached.signal.aborted) panel.open();
  };
  const close = async (): Promise<void> => (await loading?.catch(() => undefined))?.close();
  const toggle = (event: KeyboardEvent): void => {
    if (event.code !== key || event.repeat) return;
    event.preventDefault();
    load()
      .then(({ isOpen }) => (isOpen ? close() : open()))
      .catch(console.error);
  };
  // After a hot reload the engine that stopped has a successor, which is then the one to outlast.
  const outlast = ({ stopped }: EngineInternals): void => {
    if (!stopped.aborted)
      return stopped.addEventListener('abort', () => outlast(internals() as EngineInternals), { once: true });
    attached.abort();
    void close();
  };
  addEventListener('keydown', toggle, { signal: attached.signal });
  outlast(internals() as EngineInternals);
  if (options.open) open().catch(console.error);
  else if (options.stately) load().catch(console.error);
  return { open, close };
}
