/**
 * Adds actors to a game, and replaces the built-in ones.
 * @module stagecue/actors
 */
import { defineActor, type Actor } from '../../src/definitions/actor.ts';
import type { AnyComponent } from '../../src/definitions/component.ts';
import type { GameEvent } from '../../src/definitions/event.ts';
import type { Frozen } from '../../src/definitions/plain.ts';
import type { Accessed, Selected, UpdaterOptions } from '../../src/definitions/updater.ts';
import type { Views } from '../../src/definitions/views.ts';
import type { Renderer, RendererContext } from '../protocol/renderer.ts';
import type * as Roles from '../protocol/roles.ts';

export type * from '../protocol/renderer.ts';
export type * from '../protocol/roles.ts';
export type { Actor };

type None = Record<never, never>;

/** An actor's role, and the function that starts it: in its worker, and again in each worker that replaces that. */
export interface ActorOptions<Role extends string, Context, Started> {
  readonly role: Role;
  start(context: Context): Started | Promise<Started>;
}

export interface SubsystemOptions<Each extends Selected, Uses extends Accessed> extends Pick<
  UpdaterOptions<Each, Uses>,
  'each' | 'without' | 'uses' | 'after'
> {
  /** How many runs there are from one `save` to the next: 1 by default. Those between are repeated with `redo`. */
  readonly saveEvery?: number;
}

export interface ServiceOptions<Question, Answer, Uses extends Accessed> {
  /** Each emission of this event is a question. */
  readonly asked: GameEvent<Question>;
  /** Each answer arrives as this event, on a tick that the recording holds. */
  readonly answered: GameEvent<Answer>;
  /** What it reads of the world. */
  readonly uses?: Uses;
}

/** Defines a subsystem that is cued in the stage `update` or `late`, as an updater is. */
export function actor<
  const Each extends Selected = None,
  const Uses extends Accessed = None,
  State = unknown,
  Note = unknown,
>(
  name: string,
  options: SubsystemOptions<Each, Uses> &
    ActorOptions<
      'update' | 'late',
      Roles.StartContext,
      Roles.Subsystem<Views<Each> & Views<Uses>, Roles.SubsystemContext, State, Note>
    >,
): Actor;
/** Defines a subsystem that is cued between `update` and the search for contacts, and can report contacts itself. */
export function actor<
  const Each extends Selected = None,
  const Uses extends Accessed = None,
  State = unknown,
  Note = unknown,
>(
  name: string,
  options: SubsystemOptions<Each, Uses> & {
    /** Built-in motion leaves the entities that have this component to the actor. */
    readonly moves?: AnyComponent;
  } & ActorOptions<
      'physics',
      Roles.StartContext,
      Roles.Subsystem<Views<Each> & Views<Uses>, Roles.PhysicsContext, State, Note>
    >,
): Actor;
/** Defines a service, whose jobs may span ticks. */
export function actor<Question, Answer, const Uses extends Accessed = None>(
  name: string,
  options: ServiceOptions<Question, Answer, Uses> &
    ActorOptions<'service', Roles.StartContext, Roles.Service<Frozen<Question>, NoInfer<Answer>, Views<Uses>>>,
): Actor;
/** Defines a source of input, in place of the page's keyboard, pointers and gamepads. */
export function actor(
  name: string,
  options: ActorOptions<'input', Roles.InputSourceContext, void> & {
    /** `'main'` starts it on the page, where it can reach the DOM. */
    readonly thread?: 'main';
    /** Leaves the page's own devices on. */
    readonly keepDevices?: boolean;
  },
): Actor;
/** Replaces the loader. */
export function actor(name: string, options: ActorOptions<'loader', Roles.LoaderContext, Roles.Loader>): Actor;
/** Replaces the broadphase. */
export function actor(name: string, options: ActorOptions<'broadphase', Roles.StartContext, Roles.Broadphase>): Actor;
/** Replaces the audio actor. */
export function actor(name: string, options: ActorOptions<'audio', Roles.AudioPlayerContext, Roles.AudioPlayer>): Actor;
/** Replaces the renderer. */
export function actor(name: string, options: ActorOptions<'renderer', RendererContext, Renderer>): Actor;
export function actor(name: string, options: object): Actor {
  return defineActor(name, options);
}

/** Draws with Canvas 2D even where there is WebGL. */
export const canvasRenderer: Actor = /* @__PURE__ */ actor('canvas', {
  role: 'renderer',
  start: async (context) => (await import('../renderer/canvas/index.ts')).startCanvas(context),
});
