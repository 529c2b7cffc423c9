import { math } from 'stagecue';

/** The distance from a point to a shape's edge, negative inside. */
export type Form = (x: number, y: number) => number;

/** The colour and the opacity at a point. */
export type Paint = (x: number, y: number) => readonly [color: number, alpha: number];

export const INK = 0x120d1f;
export const WHITE = 0xffffff;

export const unit = (value: number): number => math.clamp(value, 0, 1);

export function mix(from: number, to: number, share: number): number {
  const channel = (shift: number): number => math.lerp((from >> shift) & 255, (to >> shift) & 255, unit(share));
  return [16, 8, 0].reduce((color, shift) => color | (Math.round(channel(shift)) << shift), 0);
}

export function oval(cx: number, cy: number, rx: number, ry: number = rx): Form {
  return (x, y) => (math.hypot((x - cx) / rx, (y - cy) / ry) - 1) * Math.min(rx, ry);
}

/** A line with round ends, through x, y, x, y, … */
export function line(radius: number, ...path: number[]): Form {
  return (x, y) => {
    let least = Infinity;
    for (let at = 0; at + 3 < path.length; at += 2) {
      const [px, py, dx, dy] = [x - path[at], y - path[at + 1], path[at + 2] - path[at], path[at + 3] - path[at + 1]];
      const along = unit((px * dx + py * dy) / (dx * dx + dy * dy));
      least = Math.min(least, math.hypot(px - along * dx, py - along * dy));
    }
    return least - radius;
  };
}

export function polygon(...corners: number[]): Form {
  const path = [...corners, corners[0], corners[1]];
  const edge = line(0, ...path);
  return (x, y) => {
    let side = 1;
    for (let at = 0; at < corners.length; at += 2) {
      const [ax, ay, bx, by] = path.slice(at);
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) side = -side;
    }
    return side * edge(x, y) - 0.2;
  };
}

export function union(...forms: Form[]): Form {
  return (x, y) => Math.min(...forms.map((form) => form(x, y)));
}

export function cut(form: Form, hole: Form): Form {
  return (x, y) => Math.max(form(x, y), -hole(x, y));
}

export function mirrored(form: Form): Form {
  return (x, y) => form(Math.abs(x), y);
}

export function flat(form: Form, color: number, alpha: number = 1): Paint {
  return (x, y) => [color, alpha * unit(0.5 - 2 * form(x, y))];
}

/** Outlined, and lit from the upper left. */
export function solid(form: Form, color: number): Paint {
  return (x, y) => {
    const distance = form(x, y);
    if (distance > 1) return [0, 0];
    const lit = mix(color, WHITE, 0.3 * unit(2 * form(x - 0.4, y - 0.9)));
    const shaded = mix(lit, 0x241a4a, 0.38 * unit(2 * form(x + 1, y + 1.3)));
    return [mix(shaded, INK, 0.5 + 2 * distance), unit(1.9 - 2 * distance)];
  };
}

/** Fades out over `reach` beyond the edge. */
export function glow(form: Form, color: number, reach: number, alpha: number = 1): Paint {
  return (x, y) => [color, alpha * math.pow(unit(1 - form(x, y) / reach), 2)];
}

/** The last is in front. */
export function stack(...paints: Paint[]): Paint {
  return (x, y) =>
    paints.reduce<ReturnType<Paint>>(
      ([under, covered], paint) => {
        const [color, alpha] = paint(x, y);
        const total = alpha + covered * (1 - alpha);
        return alpha > 0 ? [mix(under, color, alpha / total), total] : [under, covered];
      },
      [0, 0],
    );
}

export function moved(paint: Paint, dx: number, dy: number, scale: number = 1): Paint {
  return (x, y) => paint((x - dx) / scale, (y - dy) / scale);
}

/** From 0 up to 1, and always the same for one place. */
export function speckle(x: number, y: number): number {
  return Math.abs(math.sin(x * 127.1 + y * 311.7) * 43758.5453) % 1;
}
