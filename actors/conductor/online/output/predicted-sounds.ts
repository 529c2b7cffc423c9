import type { Game } from '../../../../src/core/game/game.ts';
import { finite } from '../../../../src/features/cameras/viewports.ts';
import { isSeenBy } from '../../../../src/features/drawing/owners.ts';
import type { Track, Voice } from '../../../protocol/assets.ts';
import type { SoundOutput } from '../../output/sound-output.ts';
import { soundsTheSame } from '../../output/track-feed.ts';
import { Occurrences, type Occurrence } from './occurrences.ts';
import { PredictedTracks } from './predicted-tracks.ts';

interface Effect extends Occurrence {
  readonly voice: Voice;
  readonly player: number | null;
}

/** Has a client's sounds played: each once, for its viewer, as soon as any run of a tick has it. */
export class PredictedSounds {
  readonly #output: SoundOutput;
  readonly #effects: Occurrences<Effect>;
  readonly #tracks: PredictedTracks;
  #told: readonly Track[] = [];
  #unheard = 0;

  constructor(game: Game, output: SoundOutput) {
    this.#output = output;
    this.#effects = new Occurrences(game);
    this.#tracks = new PredictedTracks(game);
  }

  tickEnded(tick: number): void {
    for (const { voice, options } of this.#output.effects) {
      const { at, player = null } = options;
      const kind = `${voice.sound} ${voice.group} ${player}`;
      const detail = `${options.volume} ${options.rate} ${options.pan}`;
      this.#effects.add({ tick, kind, x: finite(at?.x, 0), y: finite(at?.y, 0), detail, voice, player });
    }
    this.#tracks.tickEnded(tick, this.#output.tracks);
  }

  undo(tick: number, present: number): void {
    this.#effects.undo(tick, present);
    this.#tracks.undo(tick, present);
  }

  /** The world has been set to this tick. */
  arrive(tick: number): void {
    this.#tracks.arrive(tick, this.#output.tracks);
  }

  /** `tick` is the next to be run. */
  tell(tick: number, viewer: number): void {
    this.#unheard = Math.max(this.#unheard, tick);
    const tracks = this.#tracks.take(tick, viewer);
    const changed = !soundsTheSame(this.#told, tracks);
    this.#told = tracks.map((track) => ({ ...track, jumped: false }));
    // The audio actor plays equal effects that it is told together as one, so each tick's are told apart.
    const byTick = new Map<number, Voice[]>();
    for (const { tick: at, voice, player } of this.#effects.takeNew())
      if (isSeenBy(player, viewer) && !byTick.get(at)?.push(voice)) byTick.set(at, [voice]);
    const [first = [], ...later] = byTick.values();
    this.#output.tell(first, tracks, changed || this.#output.placesDue(tick - 1), this.#unheard);
    for (const voices of later) this.play(voices);
  }

  play(voices: readonly Voice[]): void {
    this.#output.tell(voices, this.#told, false, this.#unheard);
  }

  confirmed(end: number): void {
    this.#effects.confirmed(end);
    this.#tracks.confirmed(end);
  }

  /** An earlier conductor has played the effects before this tick. */
  skipTo(tick: number): void {
    this.#effects.skipTo(tick);
  }
}
