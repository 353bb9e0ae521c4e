// Reaction times. The EVC answers within its cycle, as no real one does, so a seeded run holds its outputs back.
import type { Input, Output } from '../contract.js';
import { seeded } from '../seeded.js';

export interface Stepped {
  step(timeS: number, inputs: readonly Input[]): Output[];
}

/** The longest delay of each path, within the 1 to 1.5 s of Subset-041. */
const LONGEST_S = { radio: 1, display: 0.6, brake: 0.4 };
type Path = keyof typeof LONGEST_S;

const pathOf = ({ kind }: Output): Path =>
  kind === 'brake' ? kind : kind === 'dmi' || kind === 'class-b' ? 'display' : 'radio';

/** The paths overtake each other, and each keeps its own order. */
export class Delayed implements Stepped {
  private readonly random: () => number;
  private readonly lagS: Record<Exclude<Path, 'radio'>, number>;
  private waiting: { dueS: number; output: Output }[] = [];
  private radioDueS = 0;

  constructor(
    private readonly onBoard: Stepped,
    seed: number,
  ) {
    this.random = seeded(seed, 'reaction');
    this.lagS = { display: this.random() * LONGEST_S.display, brake: this.random() * LONGEST_S.brake };
  }

  step(timeS: number, inputs: readonly Input[]): Output[] {
    for (const output of this.onBoard.step(timeS, inputs))
      this.waiting.push({ dueS: this.dueS(timeS, pathOf(output)), output });
    const due = this.waiting.filter(({ dueS }) => dueS <= timeS);
    if (due.length > 0) this.waiting = this.waiting.filter(({ dueS }) => dueS > timeS);
    return due.map(({ output }) => output);
  }

  private dueS(nowS: number, path: Path): number {
    if (path !== 'radio') return nowS + this.lagS[path];
    return (this.radioDueS = Math.max(this.radioDueS, nowS + this.random() * LONGEST_S.radio));
  }
}
