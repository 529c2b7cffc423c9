/** Clockwise from the right, a quarter turn apart. */
export const CORNERS = ['bottomRight', 'bottomLeft', 'topLeft', 'topRight'] as const;

/** The radius of one corner of a `RoundedRect`, from that corner's field and the common one. */
export function cornerRadius(own: number, common: number, width: number, height: number): number {
  const radius = own >= 0 ? own : common;
  return radius > 0 ? Math.min(radius, width / 2, height / 2) : 0;
}
