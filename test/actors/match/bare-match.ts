import type { Game } from 'stagecue';
import { onTestFinished } from 'vitest';
import {
  loadServerGame,
  openMatch,
  type DropReason,
  type Journal,
  type MatchOptions,
  type MatchOutcome,
  type ServerGame,
} from '../../../actors/match/index.ts';
import { readToClient, writeToServer } from '../../../actors/protocol/match-wire.ts';
import type { ConfirmedTick, Start, ToClient, ToServer } from '../../../actors/protocol/match.ts';
import { VirtualTime, nextTask } from '../../../tools/testing/match/virtual-time.ts';

/** A real match whose clients are the test's own messages. */
export async function bareMatch(game: Game | ServerGame, options: MatchOptions = {}, journal?: Journal) {
  const time = new VirtualTime();
  const sent: { to: readonly string[]; message: ToClient; bytes: number }[] = [];
  const dropped: Record<string, DropReason> = {};
  const outcomes: MatchOutcome[] = [];
  const state = { waits: true };
  const machine = {
    async settle() {
      while (state.waits && match.busy) await match.busy;
      if (!state.waits) await nextTask();
    },
  };
  const served = 'assets' in game ? game : await loadServerGame(game);
  const match = await openMatch(
    served,
    {
      journal,
      timing: time.timingOf(machine),
      send: (to, bytes) => sent.push({ to, message: readToClient(bytes), bytes: bytes.length }),
      drop: (id, reason) => (dropped[id] = reason),
      ended: (outcome) => outcomes.push(outcome),
    },
    options,
  );
  onTestFinished(() => match.close());
  const messagesTo = (id: string) => sent.flatMap(({ to, message }) => (to.includes(id) ? message : []));
  const say = (id: string, message: ToServer) => match.receive(id, writeToServer(message));
  const run = async (ms: number) => void (await machine.settle(), await time.runTo(time.now + ms, () => false));
  return {
    ...{ match, time, sent, dropped, outcomes, state, say, run, messagesTo },
    startsOf: (id: string) => messagesTo(id).filter((message): message is Start => message.type === 'start'),
    ticksOf: (id: string): ConfirmedTick[] => messagesTo(id).flatMap((each) => ('ticks' in each ? each.ticks : [])),
    endOf: (id: string) => Math.max(0, ...messagesTo(id).map((each) => ('end' in each ? each.end : 0))),
    async enter(...ids: string[]) {
      for (const id of ids) match.join(id);
      for (const id of ids) say(id, { type: 'sync', id: 1 });
      await run(100);
    },
  };
}
