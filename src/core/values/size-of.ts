/** About how many bytes a plain value takes. It is worked out, not measured, so that every engine stops at the same call. */
export function sizeOf(value: unknown): number {
  if (typeof value === 'string') return 32 + value.length;
  if (typeof value !== 'object' || value === null) return 8;
  let bytes = 56;
  if (Array.isArray(value)) for (const item of value) bytes += sizeOf(item);
  else for (const key in value) bytes += sizeOf((value as Record<string, unknown>)[key]);
  return bytes;
}
