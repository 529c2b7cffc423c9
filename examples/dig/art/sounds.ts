import { math } from 'stagecue';
import { noise } from '../cave/noise.ts';
import { save } from './picture.ts';

const RATE = 11_025;

/** The level at a time in seconds. */
type Sound = (time: number) => number;

const sine = (cycles: number): number => math.sin(2 * Math.PI * cycles);
const hiss = (cycles: number): number => 2 * noise(cycles, 0, 1, 0x10_0000) - 1;
const decay = (time: number, rate: number): number => Math.min(1, 300 * time) * math.exp(-rate * time);

/** Bells, one each `step` seconds, by their semitones above 220 Hz. */
function bells(notes: readonly number[], step: number, rate: number): Sound {
  return (time) =>
    notes.reduce((level, note, n) => {
      const since = time - n * step;
      if (since < 0) return level;
      const cycles = 220 * math.pow(2, note / 12) * since;
      return level + 0.3 * decay(since, rate) * sine(cycles + 0.25 * decay(since, 3 * rate) * sine(2 * cycles));
    }, 0);
}

const LOOP = 16;
const tune = bells([0, 7, 12, 15, 14, 7, 10, 3, -4, 3, 8, 12, 10, 5, 7, 2, -2, 5, 14, 7], LOOP / 20, 1.8);

/** The end of the tune and of its echo ring on into the start, and the drone has whole cycles, so the loop has no seam. */
const theme: Sound = (time) =>
  [0, LOOP].reduce((level, lap) => level + 0.7 * tune(time + lap) + 0.3 * tune(time + lap - 0.6), 0) +
  0.1 * sine(55 * time) +
  0.06 * sine(82.5 * time) * sine(time / 8);

const SOUNDS: Record<string, [seconds: number, sound: Sound]> = {
  theme: [LOOP, theme],
  beam: [0.16, (t) => sine(t / 0.32) * (0.4 * sine(190 * t + 0.6 * sine(63 * t)) + 0.25 * hiss(3000 * t))],
  crumble: [0.3, (t) => decay(t, 15) * (0.7 * hiss(1500 * t * (1 - t)) + 0.4 * sine(80 * t))],
  place: [0.14, (t) => decay(t, 34) * (0.7 * sine(170 * t * (1 - 2 * t)) + 0.3 * hiss(2400 * t))],
  leap: [0.16, (t) => 0.6 * decay(t, 24) * sine(240 * t * (1 + 6 * t))],
  ore: [0.6, bells([22, 27], 0.07, 9)],
  squeak: [0.22, (t) => 0.4 * decay(t % 0.11, 34) * sine(2300 * t + 9 * sine(9 * t))],
  hurt: [0.35, (t) => decay(t, 12) * (0.5 * Math.sign(sine(230 * t * (1 - t))) + 0.3 * hiss(2000 * t))],
  chime: [1.8, bells([12, 15, 19, 24, 26, 31], 0.09, 3.2)],
};

function wav(seconds: number, sound: Sound): Buffer {
  const samples = Int16Array.from({ length: seconds * RATE }, (_, n) => 32_767 * math.clamp(sound(n / RATE), -1, 1));
  const bytesOf = (numbers: ArrayBufferView): Buffer => Buffer.from(numbers.buffer as ArrayBuffer);
  const chunk = (name: string, ...parts: Buffer[]): Buffer => {
    const body = Buffer.concat(parts);
    return Buffer.concat([Buffer.from(name), bytesOf(Uint32Array.of(body.length)), body]);
  };
  const monoOf16Bits = bytesOf(Uint16Array.of(1, 1, RATE, 0, 2 * RATE, 0, 2, 16));
  return chunk('RIFF', Buffer.from('WAVE'), chunk('fmt ', monoOf16Bits), chunk('data', bytesOf(samples)));
}

export function makeSounds(): void {
  for (const [name, [seconds, sound]] of Object.entries(SOUNDS)) save(`${name}.wav`, wav(seconds, sound));
}
