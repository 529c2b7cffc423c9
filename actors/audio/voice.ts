import type { Track, Voice } from '../protocol/assets.ts';

/** A change of level any quicker than this clicks. */
const GLIDE_SECONDS = 0.015;

/** Each parameter's last glide, as its value at a time. Not every browser's `value` follows a ramp that is under way. */
const glides = new WeakMap<AudioParam, (time: number) => number>();

/** Moves a parameter in a straight line from where it is now. */
export function glide(context: BaseAudioContext, parameter: AudioParam, to: number, seconds: number): void {
  const [start, length] = [context.currentTime, Math.max(seconds, GLIDE_SECONDS)];
  const from = glides.get(parameter)?.(start) ?? parameter.value;
  glides.set(parameter, (time) => from + (to - from) * Math.min(1, (time - start) / length));
  parameter.cancelScheduledValues(start);
  parameter.setValueAtTime(from, start);
  parameter.linearRampToValueAtTime(to, start + length);
}

/**
 * A panner adds a share of the far channel to the near one, up to double its level, which would clip.
 * This takes that out again, so that the near ear hears the sound as recorded at any pan.
 */
function gainOf({ volume, pan }: Voice): number {
  return volume / (1 + Math.sin((Math.abs(pan) * Math.PI) / 2));
}

/** A panner has another law for mono, 3 dB quieter in the middle, so a mono sound is first given to both channels. */
const AS_STEREO = { channelCount: 2, channelCountMode: 'explicit' } as const;

const ONCE = { loop: false, fade: 0, position: 0 };

/** One sound that is playing. */
export class Playing {
  readonly #context: BaseAudioContext;
  readonly #source: AudioBufferSourceNode;
  readonly #gain: GainNode;
  readonly #fader: GainNode;
  readonly #panner: StereoPannerNode;
  #voice: Voice;

  constructor(
    buffer: AudioBuffer,
    voice: Voice,
    output: AudioNode,
    ended: () => void,
    { loop, fade, position }: Pick<Track, 'loop' | 'fade' | 'position'> = ONCE,
  ) {
    const { context } = output;
    this.#context = context;
    this.#voice = voice;
    this.#source = new AudioBufferSourceNode(context, { buffer, loop, playbackRate: voice.rate });
    this.#gain = new GainNode(context, { gain: gainOf(voice), ...AS_STEREO });
    // To start in the middle of a wave at full level would click.
    const fadesIn = fade > 0 || position > 0;
    this.#fader = new GainNode(context, { gain: fadesIn ? 0 : 1 });
    this.#panner = new StereoPannerNode(context, { pan: voice.pan });
    this.#source.connect(this.#gain).connect(this.#fader).connect(this.#panner).connect(output);
    if (fadesIn) glide(context, this.#fader.gain, 1, fade);
    this.#source.onended = (): void => {
      this.#panner.disconnect();
      ended();
    };
    this.#source.start(0, position % buffer.duration || 0);
  }

  change(voice: Voice, loop: boolean): void {
    if (loop !== this.#source.loop) this.#source.loop = loop;
    const { volume, pan, rate } = this.#voice;
    if (voice.volume !== volume || voice.pan !== pan) glide(this.#context, this.#gain.gain, gainOf(voice), 0);
    if (voice.pan !== pan) glide(this.#context, this.#panner.pan, voice.pan, 0);
    if (voice.rate !== rate) glide(this.#context, this.#source.playbackRate, voice.rate, 0);
    this.#voice = voice;
  }

  /** Ends it with no fade. */
  cut(): void {
    this.#panner.disconnect();
    this.#source.stop();
  }

  stop(fade: number = 0): void {
    glide(this.#context, this.#fader.gain, 0, fade);
    this.#source.stop(this.#context.currentTime + Math.max(fade, GLIDE_SECONDS));
  }
}
