// The second clock, for equipment that cannot be stepped.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Input, OnBoardAdapter, Output } from './contract.js';

/** Beyond this the trace's times would be too far from the equipment's own for deadlines to be judged. */
const MAX_LAG_S = 2;
const CYCLE_MS = 100;

const secondsSince = (startMs: number): number => (performance.now() - startMs) / 1000;

/** Holds each step of an adapter that has just been opened until its time has come on the wall clock. */
export function paced(adapter: OnBoardAdapter): OnBoardAdapter {
  const startMs = performance.now();
  return {
    open: (setup) => adapter.open(setup),
    close: () => adapter.close(),
    async step(timeS, inputs) {
      const earlyS = timeS - secondsSince(startMs);
      if (earlyS > 0) await sleep(Math.ceil(earlyS * 1000));
      const outputs = await adapter.step(timeS, inputs);
      const lagS = secondsSince(startMs) - timeS;
      if (lagS > MAX_LAG_S)
        throw new Error(
          `the steps are ${lagS.toFixed(1)} s behind real time, and ${MAX_LAG_S} s is the limit.`,
        );
      return outputs;
    },
  };
}

/** Makes an on-board behave as a cabinet does: it runs on a clock of its own, whatever time the bench states. */
export function freeRunning(onBoard: {
  open: OnBoardAdapter['open'];
  step(timeS: number, inputs: readonly Input[]): Output[];
  close(): void;
}): OnBoardAdapter {
  const inputs: Input[] = [];
  const outputs: Output[] = [];
  let timer: NodeJS.Timeout | undefined;
  let failure: { cause: unknown } | undefined;
  return {
    async open(setup) {
      const identity = await onBoard.open(setup);
      const startMs = performance.now();
      timer = setInterval(() => {
        try {
          outputs.push(...onBoard.step(secondsSince(startMs), inputs.splice(0)));
        } catch (cause) {
          failure ??= { cause };
        }
      }, CYCLE_MS);
      return { ...identity, clock: 'real' };
    },
    step(_timeS, given) {
      if (failure) throw failure.cause;
      inputs.push(...given);
      return outputs.splice(0);
    },
    close() {
      clearInterval(timer);
      onBoard.close();
    },
  };
}
