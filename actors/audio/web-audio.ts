import { SILENCE } from '../../src/features/sound/voices.ts';
import type { AudioPlayer, AudioPlayerContext, Mix, Track, Voice } from '../protocol/roles.ts';
import { AudioOutput } from './audio-output.ts';
import { DecodeError } from './file-choice.ts';
import { TrackPlayer } from './track-player.ts';
import { Playing, glide } from './voice.ts';

/** The built-in player. */
export class WebAudio implements AudioPlayer {
  readonly #destination: AudioOutput;
  /** Past this many effects at once, a new one ends the oldest. */
  readonly #mostEffects: number;
  readonly #buffers = new Map<number, AudioBuffer>();
  readonly #groups = new Map<string, GainNode>();
  readonly #effects = new Set<Playing>();
  readonly #tracks: TrackPlayer;
  #mix: Mix = SILENCE;

  constructor({ output, signal }: AudioPlayerContext, mostEffects: number) {
    this.#destination = new AudioOutput(output, () => this.#tracks.refresh());
    this.#tracks = new TrackPlayer({
      destination: this.#destination,
      buffers: this.#buffers,
      mostEffects,
      group: (name) => this.#group(name),
    });
    this.#mostEffects = mostEffects;
    signal.addEventListener('abort', () => this.#close());
  }

  /** The bytes are a whole buffer, which the browser takes over and decodes off the page's thread. */
  async add(id: number, bytes: Uint8Array): Promise<void> {
    const buffer = await this.#destination.output.context.decodeAudioData(bytes.buffer as ArrayBuffer).catch(() => {
      throw new DecodeError('this browser cannot decode it.\nSave it again as MP3 or WAV.');
    });
    this.#buffers.set(id, buffer);
  }

  /** What is playing it plays on to its end. */
  remove(id: number): void {
    this.#buffers.delete(id);
  }

  mix(mix: Mix): void {
    const levelled = JSON.stringify(mix.volumes) === JSON.stringify(this.#mix.volumes);
    this.#mix = mix;
    if (!levelled) this.#level();
  }

  setTracks(tracks: readonly Track[]): void {
    this.#tracks.set(tracks);
  }

  setPaused(paused: boolean): void {
    this.#destination.setPaused(paused);
  }

  play(voice: Voice): void {
    const buffer = this.#buffers.get(voice.sound);
    if (!buffer || !this.#destination.live) return;
    const playing: Playing = new Playing(buffer, voice, this.#group(voice.group), () => this.#effects.delete(playing));
    if (this.#effects.add(playing).size <= this.#mostEffects) return;
    const [oldest] = this.#effects;
    this.#effects.delete(oldest);
    oldest.stop();
  }

  #close(): void {
    for (const playing of this.#effects) playing.stop();
    this.#tracks.set([]);
    this.#groups.get('master')?.disconnect();
    this.#destination.close();
  }

  #volumeOf(group: string): number {
    const { volumes } = this.#mix;
    return Object.hasOwn(volumes, group) ? volumes[group] : 1;
  }

  #level(): void {
    for (const [group, { context, gain }] of this.#groups) glide(context, gain, this.#volumeOf(group), 0);
  }

  #group(name: string): GainNode {
    let node = this.#groups.get(name);
    if (node) return node;
    const output = name === 'master' ? this.#destination.output : this.#group('master');
    node = new GainNode(output.context, { gain: this.#volumeOf(name) });
    node.connect(output);
    this.#groups.set(name, node);
    return node;
  }
}
