import type { Game } from '../../../../src/core/game/game.ts';
import { isSeenBy } from '../../../../src/features/drawing/owners.ts';
import type { Owned } from '../../../../src/features/sound/mix.ts';
import type { Track } from '../../../protocol/assets.ts';
import { playsOn } from '../../output/track-feed.ts';
import { Occurrences, keptTicksOf, shiftTicksOf, type Occurrence } from './occurrences.ts';

/** After a snapshot, a track that is nearer than this to its place plays on. */
const DRIFT_SECONDS = 2;

/** One playing of a track, as the audio actor knows it. It outlasts the run of the tick that began it. */
interface Playing extends Owned<Track> {
  readonly key: string;
  value: Track;
  /** Where it is to start if it plays once, however late it is learnt. Undefined once it has had its turn. */
  from: number | undefined;
  /** It goes on until this tick, though the world lacks it. */
  heldUntil: number;
}

/** Where one run of the ticks has a track begin, or jump. */
interface Start extends Occurrence {
  playing: Playing;
  /** What it has jumped from. */
  readonly before: Start | undefined;
  lastTick: number;
}

type InWorld = ReadonlyMap<string, { readonly track: Track; readonly start: Start }>;

/** Follows each `Music` and `SoundEffect` through rollbacks, so that none starts twice or jumps for them. */
export class PredictedTracks {
  readonly #game: Game;
  readonly #starts: Occurrences<Start>;
  /** As each tick began. */
  readonly #history = new Map<number, InWorld>();
  #inWorld: InWorld = new Map();
  #sounding = new Map<string, Playing>();
  #count = 0;
  /** The first tick that has never been run. */
  #farthest = 0;

  constructor(game: Game) {
    this.#game = game;
    this.#starts = new Occurrences(game);
  }

  tickEnded(tick: number, tracks: readonly Owned<Track>[]): void {
    const last = this.#inWorld;
    this.#farthest = Math.max(this.#farthest, tick + 1);
    this.#set(tick + 1, tracks, (owned) => {
      const known = last.get(owned.value.key);
      const same = known?.start.playing.player === owned.player ? known : undefined;
      if (same && playsOn(same.track, owned.value, 1 / this.#game.tickRate))
        return Object.assign(same.start, { lastTick: tick });
      const start = this.#start(tick, owned, same?.start);
      this.#starts.add(start);
      return start;
    });
  }

  /** `present` is the tick that the world had come to. */
  undo(tick: number, present: number): void {
    // What the new run lacks may only have moved to a tick that is yet to come.
    for (const { playing } of this.#starts.undo(tick, present)) playing.heldUntil = present + shiftTicksOf(this.#game);
    this.#inWorld = this.#history.get(tick) ?? this.#inWorld;
  }

  /** The world has been set to a tick, and has these tracks. */
  arrive(tick: number, tracks: readonly Owned<Track>[]): void {
    const last = this.#history.get(tick) ?? this.#inWorld;
    this.#set(tick, tracks, (owned) => {
      const known = last.get(owned.value.key);
      if (known && Math.abs(known.track.position - owned.value.position) < DRIFT_SECONDS) return known.start;
      const start = this.#start(tick, owned, undefined);
      if (tick < this.#farthest) start.playing.from = undefined;
      return start;
    });
  }

  /** What a player is to hear now. */
  take(tick: number, viewer: number): Track[] {
    const fresh = this.#starts.takeNew((start, { playing }) => {
      start.playing = Object.assign(playing, { heldUntil: 0 });
    });
    for (const start of fresh) {
      const { playing, before, lastTick } = start;
      // One that began and ended in ticks that were not heard gets as long as it had.
      const heldUntil = !playing.value.loop && lastTick < tick - 1 ? tick + lastTick + 1 - start.tick : 0;
      start.playing = { ...playing, key: before?.playing.key ?? playing.key, heldUntil };
    }
    const before = this.#sounding;
    const held = [...fresh.map(({ playing }) => playing).reverse(), ...before.values()].filter(
      ({ heldUntil }) => tick < heldUntil,
    );
    const live = Array.from(this.#inWorld.values(), ({ track, start }) =>
      Object.assign(start.playing, { value: track }),
    );
    const isDue = (playing: Playing): boolean =>
      isSeenBy(playing.player, viewer) &&
      (playing.value.loop || playing.from !== undefined || before.get(playing.key) === playing);
    const sounding = (this.#sounding = new Map());
    const tracks: Track[] = [];
    for (const playing of [...live.filter(({ from }) => from !== undefined), ...held, ...live]) {
      const { key, value, from } = playing;
      const due = isDue(playing) && !sounding.has(key);
      playing.from = undefined;
      if (!due) continue;
      sounding.set(key, playing);
      const position = value.loop ? value.position : (from ?? value.position);
      tracks.push({ ...value, key, position, jumped: before.has(key) && before.get(key) !== playing });
    }
    return tracks.sort((a, b) => (a.key < b.key ? -1 : 1));
  }

  confirmed(end: number): void {
    this.#starts.confirmed(end);
    for (const tick of this.#history.keys()) {
      if (tick >= end - keptTicksOf(this.#game)) break;
      this.#history.delete(tick);
    }
  }

  #set(tick: number, tracks: readonly Owned<Track>[], startOf: (track: Owned<Track>) => Start): void {
    if (tracks.length + this.#inWorld.size > 0)
      this.#inWorld = new Map(tracks.map((owned) => [owned.value.key, { track: owned.value, start: startOf(owned) }]));
    this.#history.set(tick, this.#inWorld);
  }

  #start(tick: number, { value, player }: Owned<Track>, before: Start | undefined): Start {
    const kind = `${value.kind} ${value.sound} ${value.group} ${value.loop} ${player}`;
    const playing = { key: `${value.key} ${++this.#count}`, value, player, from: value.position, heldUntil: 0 };
    return { tick, kind, x: 0, y: 0, detail: value.key, playing, before, lastTick: tick };
  }
}
