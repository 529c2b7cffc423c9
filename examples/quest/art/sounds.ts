import { math } from 'stagecue';
import { encodeWav, noise, phrase, reed, triangle, type Note } from '../../platformer/art/sounds.ts';
import { save } from './paint.ts';

const sine = (phase: number): number => math.sin(2 * Math.PI * phase);

/** Its partials are not whole multiples, as a bell's are not. */
const bronze = (phase: number): number =>
  0.4 * sine(phase) + 0.25 * sine(phase / 2) + 0.2 * sine(1.19 * phase) + 0.15 * sine(2.01 * phase);

/** A melody in eighths, over a broken chord on each bar's root. */
function tune(melody: string, roots: number[], eighth: number, chord: number[], drums: number): Buffer {
  const pitches = melody.trim().split(/\s+/).map(Number);
  const bass = roots.flatMap((root) => chord.map((step) => root + step));
  const beats = pitches.map((_, n) => (n % 2 ? 0 : n % 4 ? 90 : 45));
  const notes = [
    ...phrase(pitches, eighth, { seconds: 2.6 * eighth, wave: reed, volume: 0.28 }),
    ...phrase([0, 0, 0, ...pitches], eighth, { seconds: 2 * eighth, wave: sine, volume: 0.07 }),
    ...phrase(bass, (eighth * pitches.length) / bass.length, { seconds: 2 * eighth, wave: triangle, volume: 0.26 }),
    ...phrase(beats, eighth, { seconds: 0.06, wave: noise, volume: drums }),
  ];
  return encodeWav(notes, eighth * pitches.length);
}

const VILLAGE = `
  74 0 0 71 74 79   78 0 74 69 0 0   76 0 0 72 76 79   74 0 71 67 0 0
  72 0 74 76 0 72   71 0 72 74 0 79  78 0 76 74 72 69  67 0 0 0 71 72`;
const BARROW = `
  69 0 0 0 72 0 71 0   64 0 0 0 0 0 0 0   65 0 0 0 69 0 74 0   71 0 0 0 68 0 0 0
  69 0 0 0 76 0 75 0   72 0 0 0 0 0 69 0  65 0 0 0 62 0 65 0   64 0 0 0 0 0 0 0`;
const BATTLE = `
  74 0 74 77 0 74 81 0   80 0 77 0 74 0 0 0   70 0 70 74 0 70 77 0   76 0 73 0 69 0 73 76
  74 0 74 77 0 81 86 0   84 0 81 0 77 0 0 0   82 81 79 77 79 0 76 0  73 0 76 0 81 0 0 0`;

const note = (pitch: number, seconds: number, slide: number, wave: Note['wave'], volume: number): Note[] =>
  phrase([pitch], 0, { seconds, slide, wave, volume });
const chime = (step: number, ...pitches: number[]): Note[] =>
  phrase(pitches, step, { seconds: 3 * step, wave: reed, volume: 0.3 });

const EFFECTS: Record<string, Note[]> = {
  blip: note(81, 0.05, 0, triangle, 0.35),
  choose: chime(0.04, 76, 83),
  swing: note(84, 0.12, -20, noise, 0.3),
  whirl: [...note(70, 0.35, 22, noise, 0.35), ...note(64, 0.35, 14, reed, 0.25)],
  hit: [...note(55, 0.12, -18, triangle, 0.6), ...note(72, 0.07, -10, noise, 0.35)],
  hurt: [...note(66, 0.28, -20, reed, 0.5), ...note(52, 0.15, -8, noise, 0.35)],
  coin: chime(0.05, 88, 93),
  found: chime(0.09, 67, 71, 74, 79, 83),
  heal: chime(0.06, 72, 76, 79, 84),
  cast: note(88, 0.35, -26, reed, 0.4),
  roar: [...note(43, 0.8, -9, reed, 0.55), ...note(40, 0.8, -12, noise, 0.35)],
  bell: phrase([69, 69, 69], 0.9, { seconds: 2, wave: bronze, volume: 0.6 }),
};

export function makeSounds(): void {
  for (const [name, notes] of Object.entries(EFFECTS)) save(`${name}.wav`, encodeWav(notes));
  save('hum.wav', encodeWav(phrase([57, 64, 57, 69], 0.08, { seconds: 0.2, wave: triangle, volume: 0.3 }), 0.32));
  save('village.wav', tune(VILLAGE, [43, 50, 48, 43, 48, 43, 50, 43], 0.3, [0, 7, 12], 0));
  save('barrow.wav', tune(BARROW, [45, 45, 50, 40, 45, 41, 38, 40], 0.26, [0, 7, 12, 7], 0));
  save('battle.wav', tune(BATTLE, [38, 38, 46, 45, 38, 41, 43, 45], 0.16, [0, 0, 12, 0, 7, 0, 12, 7], 0.16));
}
