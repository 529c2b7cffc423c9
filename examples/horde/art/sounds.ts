import { math } from 'stagecue';
import { speckle } from './paint.ts';

const RATE = 11_025;

/** The level at a time in seconds. */
type Voice = (time: number) => number;

const sine = (cycles: number): number => math.sin(2 * Math.PI * cycles);
const dying = (time: number, rate: number): number => Math.min(1, 300 * time) * math.exp(-rate * time);

/** Plucks a note in each `step`. A note is in semitones above `hertz`. */
function tune(hertz: number, step: number, notes: number[]): Voice {
  return (time) => {
    const cycles = (time % step) * hertz * math.pow(2, notes[Math.floor(time / step) % notes.length] / 12);
    return (sine(cycles) + 0.3 * sine(2 * cycles)) * dying(time % step, 2 / step) * (1 - ((time / step) % 1));
  };
}

/** 8-bit mono. */
function wav(seconds: number, voice: Voice): Buffer {
  const length = 2 * Math.round((seconds * RATE) / 2);
  const numbers = (...words: number[]): Buffer => Buffer.from(Uint32Array.from(words).buffer);
  return Buffer.concat([
    ...[
      Buffer.from('RIFF'),
      numbers(36 + length),
      Buffer.from('WAVEfmt '),
      numbers(16, 0x1_0001, RATE, RATE, 0x8_0001),
    ],
    ...[Buffer.from('data'), numbers(length)],
    Uint8Array.from({ length }, (_, n) => 128.5 + 127 * math.clamp(voice(n / RATE), -1, 1)),
  ]);
}

const CHORDS = [0, 0, -4, -4, -7, -7, -5, -5];
const bass = tune(
  73.4,
  0.4,
  CHORDS.flatMap((root) => [root + 12, root, root + 7, root]),
);
const arpeggio = tune(
  293.6,
  0.2,
  CHORDS.flatMap((root) => [0, 7, 12, root % 7 ? 16 : 15, 12, 7, 14, 7].map((note) => root + note)),
);

export const SOUNDS = {
  theme: wav(12.8, (t) => 0.45 * bass(t) + 0.2 * arpeggio(t) + 0.07 * arpeggio(t + 12.5)),
  gem: wav(0.1, (t) => 0.3 * tune(1175, 0.05, [0, 7])(t)),
  kill: wav(0.1, (t) => 0.4 * sine(320 * t - 1300 * t * t) * dying(t, 40)),
  hurt: wav(0.2, (t) => (speckle(Math.floor(t * 1500), 0) - 0.5) * dying(t, 18)),
  level: wav(0.45, (t) => 0.5 * tune(587, 0.09, [0, 4, 7, 12, 16])(t)),
  roar: wav(1.2, (t) => 0.5 * Math.sign(sine(70 * t - 12 * t * t)) * (0.6 + 0.4 * sine(17 * t)) * dying(t, 3)),
};
