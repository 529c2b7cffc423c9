import { Shape, Transform, Velocity } from 'stagecue';
import type { Column } from '../../src/core/world/column.ts';
import { scriptedClient, type Script } from '../actors/conductor/scripted-client.ts';
import { race, time, type Result } from './measure.ts';

const COUNT = 5000;
const DEPTH = 8;

/** Each frame rolls back. If `wrong`, that moves every entity. */
function framesOf(wrong: boolean): () => void {
  const entities = Array.from({ length: COUNT }, (_, n) => [Transform({ x: n }), Velocity(), Shape({ radius: 2 })]);
  let speed = 1;
  const move: Script = ({ world }) => {
    const column = world.table(Transform).storage<Column>('y');
    for (let e = 0; e < COUNT; e++) column.now.array[e] += speed;
    column.markWritten();
  };
  const client = scriptedClient(entities, move);
  client.renderer.keeps = false;
  client.runTo(DEPTH);
  return () => {
    if (wrong) speed = -speed;
    client.rollBack(client.world.tick - DEPTH);
    client.runTo(client.world.tick + 1);
  };
}

export default async function* (): AsyncIterable<Result> {
  const [corrected, same] = await race([framesOf(true), framesOf(false)], { warmUp: 100, rounds: 101 });
  yield {
    name: 'cost of a frame whose rollback corrects 5,000 shapes, over one that corrects none',
    detail: `${time(corrected)} against ${time(same)}`,
    ratio: corrected / same,
  };
}
