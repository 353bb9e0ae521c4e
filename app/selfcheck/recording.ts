// Most faults change nothing in most tests. Replaying a right run through a fault tells so without simulating it.
import { isDeepStrictEqual } from 'node:util';
import type { Identity, Input, Output, Setup } from '../../sut-adapters/contract.js';
import { createFaulty, type Fault } from '../../sut-adapters/faults/index.js';
import { createReference, type ReferenceAdapter } from '../../sut-adapters/reference/index.js';

interface Cycle {
  timeS: number;
  inputs: readonly Input[];
  outputs: Output[];
}

const NO_FAULT: Fault = { name: 'none', defect: '', aims: {}, tamper: () => ({}) };

const shown = (output: Output | Input): unknown => (output.kind === 'dmi' ? output.dmi : output);

const sameItems = (a: readonly (Input | Output)[], b: readonly (Input | Output)[]): boolean =>
  a.length === b.length &&
  a.every((one, index) => {
    const other = b[index];
    return other && (shown(one) === shown(other) || isDeepStrictEqual(one, other));
  });

/** The reference, keeping all that went in and came out. */
export class Recording implements ReferenceAdapter {
  private readonly reference = createReference();
  private readonly cycles: Cycle[] = [];
  private opening: { setup: Setup; identity: Identity } | undefined;
  private untampered: Output[][] | undefined;

  open(setup: Setup): Identity {
    return (this.opening = { setup, identity: this.reference.open(setup) }).identity;
  }

  step(timeS: number, inputs: readonly Input[]): Output[] {
    const outputs = this.reference.step(timeS, inputs);
    this.cycles.push({ timeS, inputs, outputs });
    return outputs;
  }

  close(): void {
    this.reference.close();
  }

  /** Whether the run would have gone any differently with this fault. */
  isChangedBy(fault: Fault): boolean {
    const untampered = (this.untampered ??= [...this.replay(NO_FAULT)].map((outputs) => outputs ?? []));
    let index = 0;
    for (const outputs of this.replay(fault)) {
      if (!outputs || !sameItems(outputs, untampered[index++] ?? [])) return true;
    }
    return false;
  }

  /** The outputs of each cycle, or nothing once the fault has changed what goes in. */
  private *replay(fault: Fault): Generator<Output[] | undefined> {
    const { opening } = this;
    if (!opening) throw new Error('Nothing has been recorded.');
    let now: Cycle | undefined;
    const sofar = { faithful: true };
    const faulty = createFaulty(fault, {
      open(setup) {
        sofar.faithful = isDeepStrictEqual(setup, opening.setup);
        return opening.identity;
      },
      step(_timeS, inputs) {
        sofar.faithful &&= sameItems(inputs, now?.inputs ?? []);
        return now?.outputs ?? [];
      },
      close: () => undefined,
    });
    faulty.open(opening.setup);
    for (now of this.cycles) {
      const outputs = faulty.step(now.timeS, now.inputs);
      yield sofar.faithful ? outputs : undefined;
    }
  }
}
