// Lets through to the bench only what the contract allows a foreign adapter to say.
import { unknownName } from '../../io/input-error.js';
import type { Identity, Output } from '../contract.js';
import { shortened } from './link.js';
import { PROTOCOL } from './protocol.js';
import { conform } from './schema.js';

/** Told of what the bench passes over. */
export type Remark = (text: string) => void;

/** What an adapter may send at once, and what it may send in every step. A run's trace is held in memory. */
const BURST = { outputs: 500, characters: 2 ** 20 };
const EACH_STEP = { outputs: 8, characters: 2 ** 13 };

function checked<Shape extends 'OpenResult' | 'StepResult'>(shape: Shape, result: unknown, remark?: Remark) {
  try {
    return conform(
      shape,
      result,
      remark && ((key, known) => remark(`It sends an ${unknownName('key', shortened(key), known)}.`)),
    );
  } catch (cause) {
    const method = shape === 'OpenResult' ? 'open' : 'step';
    throw new Error(`its answer to "${method}" breaks the contract: ${shortened((cause as Error).message)}`, {
      cause,
    });
  }
}

/** Serves one run. */
export class Screen {
  readonly identity: Identity;
  private readonly left = { ...BURST };
  private brakes = 'false false false';

  constructor(
    opened: unknown,
    private readonly remark?: Remark,
  ) {
    // Another version may answer in another shape.
    const spoken = (opened as { protocol?: unknown } | null)?.protocol;
    if (typeof spoken === 'number' && spoken !== PROTOCOL)
      throw new Error(`it speaks protocol ${spoken}, and this release of esc-check speaks ${PROTOCOL}`);
    this.identity = checked('OpenResult', opened, remark);
    Reflect.deleteProperty(this.identity, 'protocol');
  }

  outputs(result: unknown, characters: number): Output[] {
    const outputs = checked('StepResult', result, this.remark).outputs.filter((output) =>
      this.counts(output),
    );
    this.spend('outputs', outputs.length);
    this.spend('characters', characters);
    return outputs;
  }

  private spend(what: keyof typeof BURST, amount: number): void {
    this.left[what] = Math.min(this.left[what] + EACH_STEP[what], BURST[what]) - amount;
    if (this.left[what] < 0)
      throw new Error(`it floods the bench with more than ${EACH_STEP[what]} ${what} a step`);
  }

  private counts(output: Output): boolean {
    if (output.kind === 'brake') {
      // The judge would take a repeat for a new command.
      const before = this.brakes;
      this.brakes = `${output.service} ${output.emergency} ${output.tractionCutOff}`;
      return this.brakes !== before;
    }
    if ((output.kind !== 'dmi' && output.kind !== 'class-b') || this.identity.shows.includes(output.kind))
      return true;
    this.remark?.(`It sends "${output.kind}" outputs, which "shows" does not list.`);
    return false;
  }
}
