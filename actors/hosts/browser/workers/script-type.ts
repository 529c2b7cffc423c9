/** A module worker refuses `importScripts`, even of nothing. A bundler may have made this one a classic script. */
export function ownScriptType(): WorkerType {
  try {
    (self as unknown as { importScripts(): void }).importScripts();
    return 'classic';
  } catch {
    return 'module';
  }
}
