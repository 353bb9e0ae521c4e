import type { Status } from '../status.js';

// Subset-026 A.3.1
const WAITING_TIME_S = 15;
const REPETITIONS = 3;

/** A message that is sent again while its answer stays out. */
export class Repetition {
  private running: { send: () => void; giveUp: () => void; left: number; dueS: number } | undefined;

  constructor(private readonly status: Status) {}

  start(send: () => void, giveUp: () => void): void {
    this.running = { send, giveUp, left: REPETITIONS, dueS: this.status.nowS + WAITING_TIME_S };
    send();
  }

  stop(): void {
    this.running = undefined;
  }

  update(): void {
    const { running } = this;
    if (!running || this.status.nowS < running.dueS) return;
    running.dueS += WAITING_TIME_S;
    if (running.left-- > 0) return running.send();
    this.stop();
    running.giveUp();
  }
}
