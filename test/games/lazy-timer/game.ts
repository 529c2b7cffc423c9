// Only the module that the actor imports lazily names Timer.
import { Shape, Transform, defineGame } from 'stagecue';
import { actor } from 'stagecue/actors';

const fuse = actor('fuse', { role: 'update', start: async () => (await import('./fuse.ts')).fuse });

export default defineGame({
  actors: [fuse],
  scenes: { only: { setup: ({ spawn }) => void spawn(Transform(), Shape({ radius: 900, color: 0x44ddff })) } },
  start: 'only',
});
