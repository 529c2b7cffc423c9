/** A path as one word of a command that the user is to copy. */
export function forShell(path: string): string {
  const operand = path.replace(/^-/, './-');
  if (/^[\p{L}\p{N}_./:@+-]+$/u.test(operand)) return operand;
  return process.platform === 'win32' ? `"${operand}"` : `'${operand.replaceAll("'", `'\\''`)}'`;
}

export function replayCommand(game: string, recording: string, assets: string | undefined): string {
  const flags = assets === undefined ? '' : ` --assets ${forShell(assets)}`;
  return `npx stagecue replay ${forShell(game)} ${forShell(recording)}${flags}`;
}
