import type { Asset } from '../../../src/core/assets/asset.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { EventLists, World } from '../../../src/core/world/world.ts';
import { shown } from '../../../src/errors/checks.ts';
import { Fault, GameError } from '../../../src/errors/errors.ts';
import { PlaySound, type SoundOptions } from '../../../src/features/sound/definitions.ts';
import { Mixer, type Owned } from '../../../src/features/sound/mix.ts';
import { MusicPlaces } from '../../../src/features/sound/music-places.ts';
import { SILENCE } from '../../../src/features/sound/voices.ts';
import type { Mix, Sounds, Track, Voice } from '../../protocol/assets.ts';
import { TrackFeed, type Passage } from './track-feed.ts';

export interface SoundOutputOptions {
  readonly world: World;
  readonly game: Game;
  /** The assets that the simulation holds. */
  present(): readonly number[];
  /** Whether the clock is running the ticks, and not a call. */
  running(): boolean;
  hear(sounds: Sounds): void;
}

interface Effect {
  readonly options: SoundOptions;
  readonly voice: Voice;
}

const voiceOf = ({ voice }: Effect): Voice => voice;
const valueOf = ({ value }: Owned<Track>): Track => value;

/** How often a running game tells the places of tracks that only play on, for a player that has to start them anew. */
const PLACES_A_SECOND = 10;

/** Tells the audio actor what each tick sounds like, once it has ended for good. A game without sounds has none. */
export class SoundOutput {
  /** Those of the latest tick, for all players. */
  effects: readonly Effect[] = [];
  tracks: readonly Owned<Track>[] = [];
  readonly #options: SoundOutputOptions;
  readonly #assets: ReadonlyMap<number, Asset>;
  readonly #mixer: Mixer;
  readonly #played: Tree<EventLists>;
  readonly #places: MusicPlaces;
  readonly #feed = new TrackFeed();
  #unheard = 0;
  #opened = false;
  #mix: Mix = SILENCE;
  #told: string | undefined;

  constructor(options: SoundOutputOptions) {
    this.#options = options;
    this.#assets = assetsOf(options.game);
    this.#mixer = new Mixer(options.world, options.game);
    this.#played = options.world.eventLists(PlaySound.name);
    this.#places = new MusicPlaces(options.world, options.game);
  }

  /**
   * The first tick whose effects have not been played. An earlier one that is run again is silent. It is set when the
   * game is taken up somewhere, and so the effects that are under way there go on.
   */
  set unheard(tick: number) {
    this.#unheard = tick;
    this.#opened = true;
  }

  /** Online, the player by whose cameras sounds are placed, and whose music is in the mix. */
  set viewer(player: number) {
    this.#mixer.viewer = player;
  }

  /** Call before a switch of scene, which drops the tick's events and the cameras that place them. */
  takeEffects(): void {
    const sent = this.#options.world.enteredAs(PlaySound.name);
    const { update, late } = this.#played.now.value;
    if (sent.length + update.length + late.length === 0) return void (this.effects = []);
    const emitted = [...update, ...late].map((payload) => this.#effectOf(payload));
    this.#check('PlaySound', emitted.map(voiceOf));
    this.effects = [...this.fromOutside(sent), ...emitted];
  }

  /** The page cannot know which scene its event will meet, so a sound that is not there is no fault of its. */
  fromOutside(payloads: readonly unknown[]): Effect[] {
    const present = this.#options.present();
    return payloads
      .map((payload) => this.#effectOf(payload))
      .filter(({ voice }) => this.#isThere(voice.sound, present));
  }

  /** Call after it, before the swap. */
  takeMix(): void {
    this.#places.advance();
    this.takeTracks(this.#options.world.tick + 1);
  }

  /** Call when the tick has ended. `muted` says that it was only on the way to another. */
  tickEnded(tick: number, muted: boolean): void {
    const isNew = tick >= this.#unheard;
    this.#unheard = Math.max(this.#unheard, tick + 1);
    if (muted) return;
    const passage = { seconds: 1 / this.#options.game.tickRate, starts: isNew ? 'new' : 'none' } as const;
    this.#pass(isNew ? this.effects.map(voiceOf) : [], passage, this.placesDue(tick));
  }

  /** Whether the tracks are to be told after this tick, even if they have only played on. */
  placesDue(tick: number): boolean {
    const { game, running } = this.#options;
    return this.tracks.length > 0 && (!running() || tick % Math.ceil(game.tickRate / PLACES_A_SECOND) === 0);
  }

  /** Call when the world has been set up, or set to another time. */
  arrive(): void {
    this.takeTracks(this.#options.world.tick);
    this.#pass([], { seconds: 0, starts: this.#opened ? 'all' : 'none' }, true);
    this.#opened = false;
  }

  /** `tick` is the next to be run. Every player's tracks are checked, so that no fault hangs on the viewer. */
  takeTracks(tick: number): void {
    const places = this.#places.at(tick);
    const loops = this.#mixer.music();
    const music = loops.map(({ value, player }, n): Owned<Track> => {
      return { player, value: { ...value, ...places[n], kind: 'music', loop: true, jumped: false } };
    });
    const effects = this.#mixer.effects();
    const known = new Set(this.tracks.map(({ value }) => value.sound));
    const unknown = (tracks: Owned<Track>[]): Track[] => tracks.map(valueOf).filter(({ sound }) => !known.has(sound));
    this.#check('Music', unknown(music));
    this.#check('SoundEffect', unknown(effects));
    this.#mix = this.#mixer.mix(loops);
    this.tracks = [...music, ...effects];
  }

  /** Unless `always`, it says nothing if there are no effects and the mix is as last told. */
  tell(effects: readonly Voice[], tracks: readonly Track[], always: boolean, unheard = this.#unheard): void {
    const told = JSON.stringify(this.#mix);
    const mix = told === this.#told ? undefined : this.#mix;
    this.#told = told;
    if (always || mix || effects.length > 0) this.#options.hear({ effects, mix, tracks, unheard });
  }

  #pass(effects: readonly Voice[], passage: Passage, always: boolean): void {
    const { tracks, changed } = this.#feed.next(this.tracks.map(valueOf), passage);
    this.tell(effects, tracks, always || changed);
  }

  #effectOf(payload: unknown): Effect {
    const options = { ...(payload as SoundOptions) };
    return { options, voice: this.#mixer.voice(options) };
  }

  #isThere(sound: number, present: readonly number[]): boolean {
    return this.#assets.get(sound)?.kind === 'sound' && present.includes(sound);
  }

  #check(owner: string, voices: readonly Voice[]): void {
    if (voices.length === 0) return;
    const present = this.#options.present();
    const wrong = voices.find(({ sound }) => !this.#isThere(sound, present));
    if (!wrong) return;
    const { world } = this.#options;
    const asset = this.#assets.get(wrong.sound);
    const cause = new GameError(
      `${owner} names ${asset ? `the ${asset.kind} "${asset.name}"` : shown(wrong.sound)}, ` +
        `which is not a sound in the \`assets\` of scene "${world.scene.now.value}".\n` +
        `List it there, and write ${owner}({ sound: ${asset?.kind === 'sound' ? asset.name : 'jump'}.id }).`,
    );
    throw new Fault(cause.message, { actor: 'conductor', stage: 'swap', tick: world.tick }, cause);
  }
}
