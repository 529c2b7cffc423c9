import type { Entities } from '../../src/core/definitions/columns.ts';
import type { UpdaterContext } from '../../src/core/updaters/context.ts';
import type { Entity } from '../../src/core/values/entity.ts';
import type { BoxIndex } from '../../src/features/collisions/box-index.ts';
import type { Contact } from '../../src/features/contacts/contacts-view.ts';
import type { Loop, Mix, Track, Voice } from '../../src/features/sound/voices.ts';
import type { Vec2 } from '../../src/math/index.ts';
import type { EmulatedDevices } from './devices.ts';

export type { BoxIndex, Loop, Mix, Track, Voice };

/** What every `start` gets. */
export interface StartContext {
  /** Aborts when the actor is replaced or the engine stops, unless it has a worker, which is then simply ended. */
  readonly signal: AbortSignal;
}

/** The second argument of a subsystem's `run`. */
export interface SubsystemContext extends UpdaterContext {
  readonly scene: string;
}

/** What an actor of the role `physics` gets in each tick. */
export interface PhysicsContext extends SubsystemContext {
  /** The scene's, in pixels a second, each second. */
  readonly gravity: Vec2;
  /** Every contact that some updater reads has at least one of these entities in it, so no other need be reported. */
  readonly watched: () => Entities;
  /** Reports that two entities touch in this tick. The engine works out `begin`, `stay` and `end`. */
  readonly touch: (a: Entity, b: Entity, how?: Partial<Omit<Contact, 'a' | 'b' | 'phase'>>) => void;
}

/** An actor in the role `update`, `physics` or `late`: it is cued in each tick, and may keep state between them. */
export interface Subsystem<Data = unknown, Context = SubsystemContext, State = unknown, Note = unknown> {
  /** With `saveEvery`, it returns a plain value from which `redo` can repeat what this call did to the state. */
  run(data: Data, context: Context): Note;
  /** Its state, as a plain value or as bytes. */
  save?(): State;
  /** Called before the first `run`, and whenever the game goes back. `undefined` means that nothing has happened yet. */
  restore?(state: State | undefined): void;
  redo?(note: Note): void;
}

/** An actor that answers questions outside the tick, one at a time, taking as many ticks as it needs. */
export interface Service<Question = unknown, Answer = unknown, Data = unknown> {
  /** `data` is what `uses` declares, as it was between two ticks, and holds still until the answer is given. */
  answer(question: Question, data: Data): Answer | Promise<Answer>;
}

/** What is done with these devices enters the next tick, and the recording, as a player's own input does. */
export interface InputSourceContext extends StartContext, EmulatedDevices {}

/** An actor that gets the bytes of every asset. The engine decodes them. */
export interface Loader {
  /**
   * `url` is absolute. Reject with the cause, and the engine adds the URL and the file that referred to it.
   * Call `progress` as bytes arrive, with how many have come, and of how many if that is known. A file of which nothing
   * is heard for `startDeadlineMs` has stalled.
   */
  fetch(url: string, signal: AbortSignal, progress?: (received: number, size?: number) => void): Promise<Uint8Array>;
}

/** What a loader is started with. Its `fetch` is the built-in one. */
export interface LoaderContext extends StartContext, Loader {}

/** An actor that finds which colliders' boxes overlap. The engine does the exact tests. */
export interface Broadphase {
  createIndex(): BoxIndex;
}

/** What an audio player is started with. */
export interface AudioPlayerContext extends StartContext {
  /** The option `audioOutput` of `play`. */
  readonly output: AudioNode | undefined;
}

/** An actor that plays sound. It lives on the page, as Web Audio does. */
export interface AudioPlayer {
  /** Takes the file of a sound that voices will name by `id`. Its scene waits for the promise. */
  add(id: number, bytes: Uint8Array): void | Promise<void>;
  remove?(id: number): void;
  /** Plays an effect once. */
  play(voice: Voice): void;
  /** The music and the groups' volumes from now on, the player's own settings included. */
  mix(mix: Mix): void;
  /**
   * Every `Music` and `SoundEffect` with its place: when one changes, and ten times a second while there are any. A
   * player that has this plays these in place of the `music` of `mix`. One that lacks it is given each `SoundEffect`
   * that loops among that `music`, and any other through `play`.
   */
  setTracks?(tracks: readonly Track[]): void;
  setPaused?(paused: boolean): void;
}
