// The reference on-board: an EVC after Subset-026 with its national systems. See docs/reference/reference-on-board.md.
import { REFERENCE_ON_BOARD } from '../../core/trace/events.js';
import type { Baseline } from '../../core/trace/events.js';
import type { Identity, Input, OnBoardAdapter, Output, Setup } from '../contract.js';
import { Delayed, type Stepped } from './delayed.js';
import { OnBoard } from './evc/on-board.js';
import { habitsFor, type Habits } from './habits.js';

/** An adapter that always answers at once. */
export interface ReferenceAdapter extends OnBoardAdapter {
  open(setup: Setup): Identity;
  step(timeS: number, inputs: readonly Input[]): Output[];
  close(): void;
}

/** In pairs, so that each release meets each of two or three trains that the seed also chooses in turn. */
const baselineFor = (seed: number): Baseline => (seed % 4 < 2 ? 'R2' : 'MR1');

/** The reference with some habits fixed, whatever the seed. */
export function referenceWithHabits(habits: Partial<Habits>): ReferenceAdapter {
  let onBoard: Stepped | undefined;
  return {
    open(setup) {
      const baseline = setup.baseline ?? baselineFor(setup.seed);
      const evc = new OnBoard(setup, baseline, { ...habitsFor(setup.seed), ...habits });
      onBoard = setup.seed === 0 ? evc : new Delayed(evc, setup.seed);
      return { name: REFERENCE_ON_BOARD, baseline, shows: ['dmi', 'class-b'] };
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

export const createReference = (): ReferenceAdapter => referenceWithHabits({});
