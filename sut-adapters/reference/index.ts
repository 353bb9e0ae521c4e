// The reference on-board: an EVC after Subset-026 with its national systems. See docs/reference-on-board.md.
import type { Identity, Input, OnBoardAdapter, Output, Setup } from '../contract.js';
import { OnBoard } from './evc/on-board.js';

/** An adapter that always answers at once. */
export interface ReferenceAdapter extends OnBoardAdapter {
  open(setup: Setup): Identity;
  step(timeS: number, inputs: readonly Input[]): Output[];
  close(): void;
}

export function createReference(): ReferenceAdapter {
  let onBoard: OnBoard | undefined;
  return {
    open(setup) {
      const baseline = setup.baseline ?? 'R2';
      onBoard = new OnBoard(setup, baseline);
      return { name: 'esc-check reference', baseline, shows: ['dmi', 'class-b'] };
    },
    step(timeS, inputs) {
      if (!onBoard) throw new Error('The reference on-board has not been opened.');
      return onBoard.step(timeS, inputs);
    },
    close() {
      onBoard = undefined;
    },
  };
}
