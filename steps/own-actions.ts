// A user's sentence that works the bench.
import { RunEnded, type Bench } from '../simulator/bench/bench.js';
import { messageOf } from '../io/input-error.js';
import type { TraceEvent } from '../core/trace/events.js';
import type { Meaning } from '../simulator/script.js';

/** What a user's step may do and see. */
export type BenchControls = Pick<
  Bench,
  | 'act'
  | 'operate'
  | 'drive'
  | 'halt'
  | 'feedClassB'
  | 'wait'
  | 'until'
  | 'locate'
  | 'nowS'
  | 'dmi'
  | 'standing'
>;

type Work = (bench: BenchControls) => void | Promise<void>;

/** The step must await each call to the bench. Otherwise the clock would still run during the next sentence. */
async function perform(bench: Bench, text: string, work: Work): Promise<void> {
  let running: Promise<unknown> | undefined;
  const unawaited = 'it must await each call to the bench';
  function alone<T>(call: () => Promise<T>): Promise<T> {
    if (running) throw new Error(unawaited);
    const result = call().finally(() => (running = undefined));
    running = result.catch(() => undefined);
    return result;
  }
  const controls: BenchControls = {
    act: (action) => alone(() => bench.act(action)),
    operate: (command) => alone(() => bench.operate(command)),
    halt: () => alone(() => bench.halt()),
    wait: (seconds) => alone(() => bench.wait(limited(seconds))),
    until: (done, limitS) => alone(() => bench.until(done, limited(limitS))),
    drive: (order) => bench.drive(order),
    feedClassB: (input) => bench.feedClassB(input),
    locate: (place) => bench.locate(place),
    get nowS() {
      return bench.nowS;
    },
    get dmi() {
      return bench.dmi;
    },
    get standing() {
      return bench.standing;
    },
  };
  try {
    await work(controls);
    if (running) throw new Error(unawaited);
  } catch (error) {
    await running;
    if (error instanceof RunEnded) throw error;
    bench.fail('bench', `The step "${text}" went wrong: ${messageOf(error).replace(/\.$/, '')}.`);
  }
}

const MAX_WAIT_S = 3600;

function limited(seconds: number): number {
  if (seconds >= 0 && seconds <= MAX_WAIT_S) return seconds;
  throw new Error(`the bench waits from 0 to ${MAX_WAIT_S} s at a time, not ${seconds}`);
}

/** A preparation checks nothing, so a step that has only preparations is refused. */
export const preparation = (text: string, work: Work): Meaning => ({
  perform: (bench) => perform(bench, text, work),
});

const ACTS: TraceEvent['kind'][] = ['driver', 'operator', 'class-b-input'];

/** The action's first input to the bench is its evidence, and is the cause of the sentences that follow. */
export function action(text: string, work: Work): Meaning {
  const firsts = new WeakSet<TraceEvent>();
  return {
    claim: { type: 'action', by: 'driver', slow: true, is: ({ event }) => firsts.has(event) },
    async perform(bench) {
      const before = bench.events.length;
      await perform(bench, text, work);
      const first = bench.events.slice(before).find(({ kind }) => ACTS.includes(kind));
      if (!first)
        bench.fail(
          'bench',
          `The step "${text}" did nothing on the bench. If it only waits, define it with Given.`,
        );
      else firsts.add(first);
    },
  };
}
