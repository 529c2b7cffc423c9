import { Interactive, Shape, Text, Transform, component, type Entity, type SetupContext } from 'stagecue';
import { RevoluteJoint, RigidBody, RigidCollider, SpringJoint } from 'stagecue/rapier';
import { paintScenery } from './scenery.ts';
import { COLORS, ball, box, hexagon, rock } from './things.ts';

export const GROUND = 540;
const GAP = { left: 480, right: 800 };
const PLANKS = 10;

export const Plank = component('Plank');
export const Counter = component('Counter');

type Spawn = SetupContext['spawn'];

function stacks(spawn: Spawn): void {
  const size = 34;
  for (let row = 0; row < 5; row++) {
    for (let column = 0; column < 5 - row; column++) {
      const at = { x: 70 + (column + row / 2) * (size + 3), y: GROUND - (row + 0.5) * size };
      spawn(...box(at, size, size, COLORS[row]));
    }
  }
  for (let row = 0; row < 8; row++) spawn(...box({ x: 350, y: GROUND - (row + 0.5) * 36 }, 44, 36, COLORS[row % 2]));
}

/** The planks are a little longer than the gap, and are laid as an arch upside down. */
function bridge(spawn: Spawn, left: Entity, right: Entity): void {
  const pitch = (GAP.right - GAP.left) / PLANKS;
  const reach = pitch / 2 + 0.5;
  let last = { a: left, anchorAX: GAP.left / 2, anchorAY: -36 };
  for (let index = 0; index < PLANKS; index++) {
    const size = { width: pitch - 2, height: 10 };
    const b = spawn(
      Plank(),
      Transform({ x: GAP.left + (index + 0.5) * pitch, y: GROUND + 4 }),
      RigidBody({ damping: 0.4 }),
      RigidCollider({ ...size, density: 6, friction: 0.8 }),
      Shape({ ...size, color: 0xd9a066 }),
      Interactive({ width: pitch, height: 24, drag: true }),
    );
    spawn(RevoluteJoint({ ...last, b, anchorBX: -reach }));
    last = { a: b, anchorAX: reach, anchorAY: 0 };
  }
  spawn(RevoluteJoint({ ...last, b: right, anchorBX: -150, anchorBY: -36 }));
}

/** Only drawn, so that bodies pass in front of it. */
function strut(spawn: Spawn, x: number, top: number, bottom: number): void {
  spawn(Transform({ x, y: (top + bottom) / 2 }), Shape({ width: 8, height: bottom - top, color: 0x2c2460, layer: -1 }));
}

function toys(spawn: Spawn): void {
  strut(spawn, 950, 330, GROUND);
  const axle = spawn(...rock({ x: 950, y: 330 }, 14, 14));
  const blade = { width: 190, height: 12 };
  const mill = spawn(
    Transform({ x: 950, y: 330 }),
    RigidBody(),
    RigidCollider(blade),
    Shape({ ...blade, color: COLORS[4] }),
  );
  spawn(RevoluteJoint({ a: axle, b: mill, motorSpeed: -1.2, motorForce: 2e5 }));
  spawn(...hexagon({ x: 930, y: GROUND - 30 }, 32, COLORS[3]));
  spawn(...ball({ x: 1020, y: GROUND - 22 }, 22, COLORS[2]));

  strut(spawn, 560, 0, 70);
  const hook = spawn(...rock({ x: 560, y: 70 }, 14, 14));
  const bob = spawn(...ball({ x: 600, y: 230 }, 26, COLORS[1]));
  spawn(
    SpringJoint({ a: hook, b: bob, length: 170, stiffness: 60, damping: 2 }),
    Transform(),
    Shape({ color: 0x9d96d0, layer: -1 }),
  );
}

export function setup(context: SetupContext): void {
  const { spawn } = context;
  paintScenery(context);
  const left = spawn(...rock({ x: GAP.left / 2, y: GROUND + 40 }, GAP.left, 80));
  const right = spawn(...rock({ x: GAP.right + 150, y: GROUND + 40 }, 300, 80));
  for (const [x, width] of [
    [GAP.left / 2, GAP.left],
    [GAP.right + 150, 300],
  ]) {
    spawn(Transform({ x, y: GROUND + 2 }), Shape({ width, height: 4, color: 0x6a4dff }));
  }
  stacks(spawn);
  bridge(spawn, left, right);
  toys(spawn);
  spawn(Counter(), Transform({ x: 20, y: 28 }), Text({ font: 'monospace', size: 18, color: 0x9d96d0, anchorX: 0 }));
}
