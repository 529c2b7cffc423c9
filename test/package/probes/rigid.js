import { Transform, defineGame } from 'stagecue';
import { RigidBody, rapier } from 'stagecue/rapier';

export default defineGame({
  actors: [rapier()],
  scenes: { level: { setup: ({ spawn }) => void spawn(Transform(), RigidBody()) } },
  start: 'level',
});
