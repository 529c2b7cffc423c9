/**
 * Adds actors to a game, and replaces the built-in ones.
 * @module stagecue/actors
 */
import { importChunk } from '../src/chunks/import-chunk.ts';
import type { AnyComponent } from '../src/core/definitions/component.ts';
import type { GameEvent } from '../src/core/definitions/event.ts';
import { defineActor, type Actor, type Role } from '../src/core/updaters/actor.ts';
import type { Accessed, Selected, UpdaterOptions } from '../src/core/updaters/updater.ts';
import type { Views } from '../src/core/updaters/views.ts';
import type { Frozen } from '../src/core/values/plain.ts';
import type { Renderer, RendererContext } from './protocol/renderer.ts';
import type * as Roles from './protocol/roles.ts';

export type * from './protocol/renderer.ts';
export type * from './protocol/roles.ts';
export type { Actor };

type None = Record<never, never>;

/** For each role, what `start` gets, and what it gives. */
interface Parts<Data, Question, Answer> {
  update: [Roles.StartContext, Roles.Subsystem<Data>];
  physics: [Roles.StartContext, Roles.Subsystem<Data, Roles.PhysicsContext>];
  late: [Roles.StartContext, Roles.Subsystem<Data>];
  service: [Roles.StartContext, Roles.Service<Frozen<Question>, Answer, Data>];
  input: [Roles.InputSourceContext, void];
  loader: [Roles.LoaderContext, Roles.Loader];
  broadphase: [Roles.StartContext, Roles.Broadphase];
  audio: [Roles.AudioPlayerContext, Roles.AudioPlayer];
  renderer: [RendererContext, Renderer];
}

type Started<R extends Role, Data, Question, Answer> = NoInfer<Parts<Data, Question, Answer>[R][1]>;

/** `each`, `without` and `after` are for a subsystem, as in an updater, and `uses` is for a service too. */
export interface ActorOptions<
  R extends Role,
  Each extends Selected,
  Uses extends Accessed,
  Question,
  Answer,
> extends Pick<UpdaterOptions<Each, Uses>, 'each' | 'without' | 'uses' | 'after'> {
  /** `update`, `physics` and `late` are subsystems, which are cued in each tick. The last four replace a built-in actor. */
  readonly role: R;
  /** Runs in the actor's worker, and again in each worker that replaces that. */
  start(
    context: NoInfer<Parts<never, never, never>[R][0]>,
  ):
    | Started<R, Views<Each> & Views<Uses>, Question, Answer>
    | Promise<Started<R, Views<Each> & Views<Uses>, Question, Answer>>;
  /** For a subsystem: how many runs there are from one `save` to the next, 1 by default. Those between need `redo`. */
  readonly saveEvery?: number;
  /** For `physics`: built-in motion leaves the entities that have this component to the actor. */
  readonly moves?: AnyComponent;
  /** For a service: each emission of this event is a question. */
  readonly asked?: GameEvent<Question>;
  /** For a service: each answer arrives as this event, on a tick that the recording holds. */
  readonly answered?: GameEvent<Answer>;
  /** For `input`: `'main'` starts it on the page, where it can reach the DOM. */
  readonly thread?: 'main';
  /** For `input`: leaves the page's own devices on. */
  readonly keepDevices?: boolean;
}

/** Defines an actor, for a game's `actors`. */
export function actor<
  R extends Role,
  const Each extends Selected = None,
  const Uses extends Accessed = None,
  Question = unknown,
  Answer = unknown,
>(name: string, options: ActorOptions<R, Each, Uses, Question, Answer>): Actor {
  return defineActor(name, options);
}

/** Draws with Canvas 2D even where there is WebGL. */
export const canvasRenderer: Actor = /* @__PURE__ */ actor('canvas', {
  role: 'renderer',
  start: async (context) =>
    (await importChunk(() => import('./renderer/canvas/index.ts'), import.meta.url)).startCanvas(context),
});
