import type { Asset } from '../../../src/core/assets/asset.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import type { Tree } from '../../../src/core/world/tree.ts';
import type { EventLists, World } from '../../../src/core/world/world.ts';
import { shown } from '../../../src/errors/checks.ts';
import { Fault, GameError } from '../../../src/errors/errors.ts';
import { PlaySound, type SoundOptions } from '../../../src/features/sound/definitions.ts';
import { Mixer } from '../../../src/features/sound/mix.ts';
import { SILENCE } from '../../../src/features/sound/voices.ts';
import type { Mix, Sounds, Voice } from '../../protocol/assets.ts';

export interface SoundOutputOptions {
  readonly world: World;
  readonly game: Game;
  /** The assets that the simulation holds. */
  present(): readonly number[];
  hear(sounds: Sounds): void;
}

/** Tells the audio actor what each tick sounds like, once it has ended for good. A game without sounds has none. */
export class SoundOutput {
  /** The first tick whose effects have not been played. An earlier one that is run again is silent. */
  unheard = 0;
  readonly #options: SoundOutputOptions;
  readonly #assets: ReadonlyMap<number, Asset>;
  readonly #mixer: Mixer;
  readonly #played: Tree<EventLists>;
  #effects: Voice[] = [];
  #mix: Mix = SILENCE;
  #told: string | undefined;

  constructor(options: SoundOutputOptions) {
    this.#options = options;
    this.#assets = assetsOf(options.game);
    this.#mixer = new Mixer(options.world, options.game);
    this.#played = options.world.eventLists(PlaySound.name);
  }

  /** Call before a switch of scene, which drops the tick's events and the cameras that place them. */
  takeEffects(): void {
    const sent = this.#options.world.enteredAs(PlaySound.name);
    const { update, late } = this.#played.now.value;
    if (sent.length + update.length + late.length === 0) return void (this.#effects = []);
    const voiceOf = (options: unknown): Voice => this.#mixer.voice({ ...(options as SoundOptions) });
    const emitted = [...update, ...late].map(voiceOf);
    this.#check('PlaySound', emitted);
    // The page cannot know which scene its event will meet, so a sound that is not there is no fault of its.
    const present = this.#options.present();
    const outside = sent.map(voiceOf).filter(({ sound }) => this.#isThere(sound, present));
    this.#effects = [...outside, ...emitted];
  }

  /** Call after it, or when the world has been set to another time. */
  takeMix(): void {
    const before = this.#mix.music;
    const mix = this.#mixer.mix();
    const started = mix.music.filter(({ sound }) => !before.some((other) => other.sound === sound));
    this.#check('Music', started);
    this.#mix = mix;
  }

  /** Call when the tick has ended. `muted` says that it was only on the way to another. */
  tickEnded(tick: number, muted: boolean): void {
    const effects = tick >= this.unheard ? this.#effects : [];
    this.unheard = Math.max(this.unheard, tick + 1);
    if (!muted) this.tell(effects, false);
  }

  tell(effects: readonly Voice[] = [], always: boolean = true): void {
    const told = JSON.stringify(this.#mix);
    const mix = told === this.#told ? undefined : this.#mix;
    this.#told = told;
    if (always || mix || effects.length > 0) this.#options.hear({ effects, mix, unheard: this.unheard });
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
