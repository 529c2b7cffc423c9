const TYPES = new Map([
  ['mp3', 'audio/mpeg'],
  ['wav', 'audio/wav'],
  ['m4a', 'audio/mp4; codecs="mp4a.40.2"'],
  ['mp4', 'audio/mp4'],
  ['aac', 'audio/aac'],
  ['flac', 'audio/flac'],
  ['ogg', 'audio/ogg'],
  ['oga', 'audio/ogg'],
  ['opus', 'audio/ogg; codecs="opus"'],
  ['webm', 'audio/webm'],
  ['weba', 'audio/webm'],
]);

/** The type of sound that a URL's ending promises, if any. */
export function soundTypeOf(url: string): string | undefined {
  return TYPES.get(/^[^?#]*\.(\w+)(?:[?#]|$)/.exec(url)?.[1].toLowerCase() ?? '');
}
