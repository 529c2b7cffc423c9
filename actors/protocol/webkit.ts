/** Whether this is Safari's engine, which every browser on iOS uses. Its faults cannot be told by a feature's presence. */
export function isWebKit(): boolean {
  return /AppleWebKit\//.test(navigator.userAgent) && !/Chrom(e|ium)\//.test(navigator.userAgent);
}
