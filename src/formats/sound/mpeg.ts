import { bigEndian, broken, cutShort, textAt, type SoundFormat } from './bytes.ts';

/** A stream of frames that each state their length. */
interface Framing extends SoundFormat {
  /** 0 if no frame starts there. */
  frameLength(bytes: Uint8Array, at: number): number;
}

const LONGEST_HEADER = 7;
const MPEG_1 = 3;
const SAMPLE_RATES = [44_100, 48_000, 32_000];
const KILOBITS = {
  layer2: [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  layer3: [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  lowRates: [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
};

function mpegFrameLength(bytes: Uint8Array, at: number, layer: 2 | 3): number {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xe6) !== (0xe0 | ((4 - layer) << 1))) return 0;
  const [version, details] = [(bytes[at + 1] >> 3) & 3, bytes[at + 2]];
  const kilobits = KILOBITS[version === MPEG_1 ? (`layer${layer}` as const) : 'lowRates'][details >> 4];
  const sampleRate = SAMPLE_RATES[(details >> 2) & 3] / [4, NaN, 2, 1][version];
  const samples = version === MPEG_1 || layer === 2 ? 1152 : 576;
  const length = Math.floor((samples * 125 * kilobits) / sampleRate);
  return length > 0 ? length + ((details >> 1) & 1) : 0;
}

function aacFrameLength(bytes: Uint8Array, at: number): number {
  if (at + LONGEST_HEADER > bytes.length || bytes[at] !== 0xff || (bytes[at + 1] & 0xf6) !== 0xf0) return 0;
  return (bigEndian(bytes, at + 3, 3) >> 5) & 0x1fff;
}

const FRAMINGS: readonly Framing[] = [
  { name: 'MP3', type: 'audio/mpeg', frameLength: (bytes, at) => mpegFrameLength(bytes, at, 3) },
  { name: 'MP2', frameLength: (bytes, at) => mpegFrameLength(bytes, at, 2) },
  { name: 'AAC', type: 'audio/aac', frameLength: aacFrameLength },
];

/** Where three frames follow each other, or fewer fill the rest of the file. One header alone may be chance. */
function findFrames(bytes: Uint8Array, from: number, { frameLength }: Framing): number {
  for (let start = bytes.indexOf(0xff, from); start >= 0; start = bytes.indexOf(0xff, start + 1)) {
    let [at, frames] = [start, 0];
    for (; frames < 3 && frameLength(bytes, at) > 0; frames++) at += frameLength(bytes, at);
    if (frames === 3 || at === bytes.length) return start;
  }
  return -1;
}

/** How many frames the encoder says it wrote, in the Xing header that most put in the first. */
function statedFrames(bytes: Uint8Array, first: number): number {
  const found = textAt(bytes, first, 42).search(/Xing|Info/);
  return found >= 0 && bytes[first + found + 7] & 1 ? bigEndian(bytes, first + found + 8, 4) : 0;
}

function walk(bytes: Uint8Array, first: number, framing: Framing): SoundFormat {
  const { name, type, frameLength } = framing;
  let frames = 0;
  // Decoders pass over what lies between frames, such as the tag of a file that was joined on.
  for (let at = first; at >= 0; at = findFrames(bytes, at, framing)) {
    for (; frameLength(bytes, at) > 0; frames++) at += frameLength(bytes, at);
    if (at > bytes.length || (bytes[at] === 0xff && bytes.length - at < LONGEST_HEADER)) throw cutShort(name);
  }
  const stated = statedFrames(bytes, first);
  if (frames < stated) throw broken(name, `it has ${frames} of its ${stated} frames`);
  return { name, type };
}

/** MP3, or AAC with no container. */
export function checkMpeg(bytes: Uint8Array): SoundFormat {
  const atStart = FRAMINGS.find(({ frameLength }) => frameLength(bytes, 0) > 0);
  if (atStart) return walk(bytes, 0, atStart);
  // The frames of a free bit rate do not state their length, so only a decoder can judge them.
  if (bytes.length > 4 && (bigEndian(bytes, 0, 3) & 0xffe6f0) === 0xffe200) return { name: 'MP3', type: 'audio/mpeg' };
  const [earliest] = FRAMINGS.map((framing) => ({ framing, first: findFrames(bytes, 0, framing) }))
    .filter(({ first }) => first >= 0)
    .sort((a, b) => a.first - b.first);
  if (!earliest) throw broken('MP3', 'it has no frames');
  return walk(bytes, earliest.first, earliest.framing);
}
