import type { TracksideOutput } from './contract.js';

/** Collects the outputs of one step, and lets an indication out only when it has changed. */
export class Board {
  private readonly shown = new Map<string, string | number>();
  private outputs: TracksideOutput[] = [];

  show(item: string, value: string | number): void {
    if (this.shown.get(item) === value) return;
    this.shown.set(item, value);
    this.emit({ kind: 'indication', item, value });
  }

  emit(output: TracksideOutput): void {
    this.outputs.push(output);
  }

  take(): TracksideOutput[] {
    const { outputs } = this;
    this.outputs = [];
    return outputs;
  }
}
