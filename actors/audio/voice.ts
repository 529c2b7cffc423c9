import type { Voice } from '../protocol/assets.ts';

/** A change of level any quicker than this clicks. */
const GLIDE_SECONDS = 0.015;

/** Moves a parameter in a straight line from where it is now. */
export function glide(context: BaseAudioContext, parameter: AudioParam, to: number, seconds: number): void {
  const { value } = parameter;
  parameter.cancelScheduledValues(context.currentTime);
  parameter.setValueAtTime(value, context.currentTime);
  parameter.linearRampToValueAtTime(to, context.currentTime + Math.max(seconds, GLIDE_SECONDS));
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

/** One sound that is playing. */
export class Playing {
  readonly #context: BaseAudioContext;
  readonly #source: AudioBufferSourceNode;
  readonly #gain: GainNode;
  readonly #fader: GainNode;
  readonly #panner: StereoPannerNode;
  #voice: Voice;

  /** With `fade` it loops, and fades in over that many seconds. */
  constructor(buffer: AudioBuffer, voice: Voice, output: AudioNode, ended: () => void, fade?: number) {
    const { context } = output;
    this.#context = context;
    this.#voice = voice;
    this.#source = new AudioBufferSourceNode(context, { buffer, loop: fade !== undefined, playbackRate: voice.rate });
    this.#gain = new GainNode(context, { gain: gainOf(voice), ...AS_STEREO });
    this.#fader = new GainNode(context, { gain: fade ? 0 : 1 });
    this.#panner = new StereoPannerNode(context, { pan: voice.pan });
    this.#source.connect(this.#gain).connect(this.#fader).connect(this.#panner).connect(output);
    if (fade) glide(context, this.#fader.gain, 1, fade);
    this.#source.onended = (): void => {
      this.#panner.disconnect();
      ended();
    };
    this.#source.start();
  }

  change(voice: Voice): void {
    const { volume, pan, rate } = this.#voice;
    if (voice.volume !== volume || voice.pan !== pan) glide(this.#context, this.#gain.gain, gainOf(voice), 0);
    if (voice.pan !== pan) glide(this.#context, this.#panner.pan, voice.pan, 0);
    if (voice.rate !== rate) glide(this.#context, this.#source.playbackRate, voice.rate, 0);
    this.#voice = voice;
  }

  stop(fade: number = 0): void {
    glide(this.#context, this.#fader.gain, 0, fade);
    this.#source.stop(this.#context.currentTime + Math.max(fade, GLIDE_SECONDS));
  }
}
