import { SILENCE } from '../../src/audio/mix.ts';
import { GameError } from '../../src/errors.ts';
import { shown } from '../../src/text/names.ts';
import type { Loop, Mix, Sounds, Voice } from '../protocol/assets.ts';
import { Speaker } from './speaker.ts';
import { Playing, glide } from './voice.ts';

/** Past this many effects at once, a new one ends the oldest. */
const MOST_EFFECTS = 32;

/** The audio actor. It lives on the page, as Web Audio does, and is in no barrier. */
export class Audio {
  readonly speaker: Speaker;
  /** The first tick whose effects have not been played, which a new conductor has to be told. */
  unheard = 0;
  readonly #buffers = new Map<number, AudioBuffer>();
  readonly #groups = new Map<string, GainNode>();
  readonly #effects = new Set<Playing>();
  /** The player's own settings, which multiply the game's. */
  readonly #settings = new Map<string, number>();
  #loops = new Map<string, { playing: Playing; fade: number }>();
  #mix: Mix = SILENCE;

  constructor(output: AudioNode | undefined) {
    this.speaker = new Speaker(output);
  }

  /** The bytes must be a whole buffer, which the browser takes over and decodes off the page's thread. */
  decode(bytes: Uint8Array): Promise<AudioBuffer> {
    return this.speaker.output.context.decodeAudioData(bytes.buffer as ArrayBuffer).catch(() => {
      throw new GameError('this browser cannot decode it.\nSave it again as WAV, MP3 or Ogg.');
    });
  }

  add(id: number, buffer: AudioBuffer): void {
    this.#buffers.set(id, buffer);
  }

  /** What is playing it plays on to its end. */
  remove(id: number): void {
    this.#buffers.delete(id);
  }

  hear({ effects, mix, unheard }: Sounds): void {
    this.unheard = unheard;
    if (mix) {
      const levelled = JSON.stringify(mix.volumes) === JSON.stringify(this.#mix.volumes);
      this.#mix = mix;
      if (!levelled) this.#level();
      this.#loop(mix.music);
    }
    if (effects.length === 0 || !this.speaker.live) return;
    // The same sound several times at one instant is only louder, and clips.
    const distinct = new Map(effects.map((voice) => [JSON.stringify(voice), voice]));
    for (const voice of [...distinct.values()].filter(({ volume }) => volume > 0).slice(0, MOST_EFFECTS)) {
      this.#play(voice);
    }
  }

  setVolume(group: string, volume: number): void {
    if (typeof group !== 'string' || typeof volume !== 'number' || !(volume >= 0 && volume <= 1)) {
      throw new GameError(
        `setVolume() was given ${shown(group)} and ${shown(volume)}.\nPass a group and a number from 0 to 1: setVolume('master', 0.5).`,
      );
    }
    this.#settings.set(group, volume);
    this.#level();
  }

  close(): void {
    for (const playing of this.#effects) playing.stop();
    this.#loop([]);
    this.#groups.get('master')?.disconnect();
    this.#buffers.clear();
    this.speaker.close();
  }

  #play(voice: Voice): void {
    const buffer = this.#buffers.get(voice.sound);
    if (!buffer) return;
    const playing: Playing = new Playing(buffer, voice, this.#group(voice.group), () => this.#effects.delete(playing));
    if (this.#effects.add(playing).size <= MOST_EFFECTS) return;
    const [oldest] = this.#effects;
    this.#effects.delete(oldest);
    oldest.stop();
  }

  /** Loops are known by sound and group, not by entity, so that music outlasts a switch of scene or a restore. */
  #loop(music: readonly Loop[]): void {
    const before = this.#loops;
    const counts = new Map<string, number>();
    this.#loops = new Map();
    for (const loop of music) {
      const kind = `${loop.sound} ${loop.group}`;
      const key = `${counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind)} ${kind}`;
      const buffer = this.#buffers.get(loop.sound);
      const playing =
        before.get(key)?.playing ??
        (buffer && new Playing(buffer, loop, this.#group(loop.group), () => undefined, loop.fade));
      before.delete(key);
      playing?.change(loop);
      if (playing) this.#loops.set(key, { playing, fade: loop.fade });
    }
    for (const { playing, fade } of before.values()) playing.stop(fade);
  }

  #volumeOf(group: string): number {
    const { volumes } = this.#mix;
    return (Object.hasOwn(volumes, group) ? volumes[group] : 1) * (this.#settings.get(group) ?? 1);
  }

  #level(): void {
    for (const [group, { context, gain }] of this.#groups) glide(context, gain, this.#volumeOf(group), 0);
  }

  #group(name: string): GainNode {
    let node = this.#groups.get(name);
    if (node) return node;
    const output = name === 'master' ? this.speaker.output : this.#group('master');
    node = new GainNode(output.context, { gain: this.#volumeOf(name) });
    node.connect(output);
    this.#groups.set(name, node);
    return node;
  }
}
