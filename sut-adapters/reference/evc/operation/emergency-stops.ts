import { factsOf } from '../../../../core/etcs/versions.js';
import type { RbcLink } from '../radio/rbc-link.js';
import type { Raise } from '../status.js';
import type { Authority } from '../track/authority.js';
import { emergencyAnswerForVersion1 } from '../version-1.js';
import { ROUNDING_M } from '../values.js';

/** Q_EMERGENCYSTOP */
const Answer = { newEnd: 0, sameEnd: 1, unconditional: 2, passed: 3 } as const;

/** The emergency stops that are accepted and not revoked (Subset-026 3.10). */
export class EmergencyStops {
  private readonly stops = new Map<number, 'conditional' | 'unconditional'>();
  private answers: { NID_EM: number; Q_EMERGENCYSTOP: number }[] = [];

  constructor(
    private readonly authority: Authority,
    private readonly rbc: RbcLink,
    private readonly raise: Raise,
  ) {}

  get pending(): boolean {
    return this.stops.size > 0;
  }

  get unconditional(): boolean {
    return [...this.stops.values()].includes('unconditional');
  }

  acceptUnconditional(NID_EM: number): void {
    this.stops.set(NID_EM, 'unconditional');
    this.answers.push({ NID_EM, Q_EMERGENCYSTOP: Answer.unconditional });
    this.raise(20);
  }

  /** Whether the stop location has become the EOA and SvL (Subset-026 3.10.2.2). */
  acceptConditional(NID_EM: number, stopM: number, minSafeFrontM: number): boolean {
    if (minSafeFrontM > stopM) {
      this.answers.push({ NID_EM, Q_EMERGENCYSTOP: Answer.passed });
      return false;
    }
    this.stops.set(NID_EM, 'conditional');
    const shortens = stopM <= (this.authority.end?.endM ?? -Infinity) + ROUNDING_M;
    if (shortens) this.authority.withdraw({ endM: stopM });
    this.answers.push({ NID_EM, Q_EMERGENCYSTOP: shortens ? Answer.newEnd : Answer.sameEnd });
    return shortens;
  }

  revoke(NID_EM: number): void {
    this.stops.delete(NID_EM);
  }

  /** Once the mode has followed, so that the position report shows it (Subset-026 4.8.5.8). */
  sendAnswers(): void {
    if (this.answers.length === 0) return;
    const session = this.rbc.established;
    const needsTranslation = session && factsOf(session.version).needsTranslation;
    for (const { NID_EM, Q_EMERGENCYSTOP: answer } of this.answers) {
      this.rbc.report({
        NID_MESSAGE: 147,
        NID_EM,
        Q_EMERGENCYSTOP: needsTranslation ? emergencyAnswerForVersion1(answer) : answer,
      });
    }
    this.answers = [];
  }

  clear(): void {
    this.stops.clear();
  }
}
