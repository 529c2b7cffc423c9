import { Blend, Emitter, Text, Timer, Transform, Tween, together, tween, type Part, type Vec2 } from 'stagecue';

const RISE = together([
  tween(Transform, { by: { y: -44 }, seconds: 0.8, ease: 'cubicOut' }),
  tween(Text, { to: { alpha: 0 }, seconds: 0.3, delay: 0.5 }),
]);

export function sparks(at: Vec2, color: number, burst: number): Part[] {
  return [
    Transform(at),
    Emitter({ burst, color, life: 0.6, speed: 280, damping: 3, size: 7, endScale: 0.2, blend: Blend.add, layer: 5 }),
    Timer({ seconds: 0.5, despawn: true }),
  ];
}

export function confetti(color: number): Part {
  return Emitter({ rate: 70, color, endColor: 0xffffff, life: 1.4, speed: 260, damping: 1, size: 8, blend: Blend.add });
}

export function popUp({ x, y }: Vec2, value: string, color: number): Part[] {
  return [
    Transform({ x, y: y - 24 }),
    Text({ value, color, font: 'monospace', size: 22, bold: true, layer: 6 }),
    Tween({ play: RISE, despawn: true }),
  ];
}
