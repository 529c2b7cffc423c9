import { simulate } from 'stagecue/node';

const sim = await simulate(new URL(process.argv[2], import.meta.url), { transport: 'shared', threads: 2, seed: 1 });
sim.keyboard.down('KeyD');
await sim.step(40);
console.log(JSON.stringify(await sim.read('Score')));
await sim.stop();
