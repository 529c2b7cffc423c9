import { math } from 'stagecue';
import { grain } from './paint.ts';
import { save } from './save.ts';

const RATE = 11_025;

type Wave = (phase: number) => number;

export interface Note {
  readonly at: number;
  readonly seconds: number;
  /** As in MIDI: 69 is 440 Hz. */
  readonly pitch: number;
  readonly slide?: number;
  readonly wave: Wave;
  readonly volume: number;
}

export const triangle: Wave = (phase) => 4 * Math.abs((phase % 1) - 0.5) - 1;
export const reed: Wave = (phase) => 0.8 * math.sin(2 * Math.PI * phase) + 0.25 * math.sin(6 * Math.PI * phase);
export const noise: Wave = (phase) => 2 * grain(Math.floor(phase * 4), 0) - 1;

/** Gives 8-bit mono. What rings past `length` wraps round to the start, so that a loop has no seam. */
export function encodeWav(notes: Note[], length: number = Math.max(...notes.map((n) => n.at + n.seconds))): Buffer {
  const mix = new Float32Array(2 * Math.ceil((length * RATE) / 2));
  for (const { at, seconds, pitch, slide = 0, wave, volume } of notes) {
    for (let n = 0, phase = 0; n < seconds * RATE; n++) {
      const done = n / (seconds * RATE);
      phase += (440 * math.pow(2, (pitch + slide * done - 69) / 12)) / RATE;
      mix[(Math.floor(at * RATE) + n) % mix.length] += wave(phase) * volume * Math.min(1, n / 40) * (1 - done);
    }
  }
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  const [pcmMono, oneByteOfEightBits] = [0x1_0001, 0x8_0001];
  const words = { 4: 36 + mix.length, 16: 16, 20: pcmMono, 24: RATE, 28: RATE, 32: oneByteOfEightBits, 40: mix.length };
  for (const [offset, value] of Object.entries(words)) header.writeUInt32LE(value, Number(offset));
  const samples = Uint8Array.from(mix, (level) => Math.round(128 + 127 * math.clamp(level, -1, 1)));
  return Buffer.concat([header, samples]);
}

const saveSound = (name: string, notes: Note[], length?: number): void => save(`${name}.wav`, encodeWav(notes, length));

/** A pitch of 0 is a rest. */
export function phrase(pitches: number[], step: number, voice: Omit<Note, 'at' | 'pitch'>): Note[] {
  return pitches.map((pitch, n) => ({ ...voice, pitch, at: n * step })).filter(({ pitch }) => pitch > 0);
}

const MELODY = `
  76 0 79 76 72 0 74 76   72 0 69 72 76 0 0 0    77 0 76 74 72 0 69 72   74 0 71 74 79 0 0 0
  76 0 79 81 84 0 79 76   81 0 76 72 76 0 0 0    77 76 74 72 74 0 71 74  72 0 67 0 72 0 0 0`;
const ROOTS = [48, 45, 41, 43, 48, 45, 43, 48];
const EIGHTH = 0.22;

export function makeSounds(): void {
  const bell = { seconds: 0.25, wave: reed, volume: 0.45 };
  saveSound('jump', phrase([60], 0, { seconds: 0.14, slide: 16, wave: reed, volume: 0.5 }));
  saveSound('coin', phrase([83, 88], 0.06, bell));
  saveSound('stomp', phrase([62], 0, { seconds: 0.16, slide: -22, wave: triangle, volume: 0.9 }));
  saveSound('hurt', phrase([70, 58], 0.1, { seconds: 0.3, slide: -24, wave: noise, volume: 0.4 }));
  saveSound('flag', phrase([72, 76, 79], 0.07, bell));
  saveSound('home', phrase([67, 72, 76, 79, 0, 76, 84], 0.1, { ...bell, seconds: 0.35, volume: 0.35 }));
  const bass = ROOTS.flatMap((root) => [root, root + 7, root + 12, root + 7]);
  const theme = [
    ...phrase(MELODY.trim().split(/\s+/).map(Number), EIGHTH, { seconds: 0.42, wave: reed, volume: 0.33 }),
    ...phrase(bass, 2 * EIGHTH, { seconds: 0.44, wave: triangle, volume: 0.42 }),
    ...phrase(
      bass.flatMap(() => [0, 96]),
      EIGHTH,
      { seconds: 0.03, wave: noise, volume: 0.08 },
    ),
  ];
  saveSound('theme', theme, 64 * EIGHTH);
}
