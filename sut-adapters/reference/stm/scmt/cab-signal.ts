import { RSC_CODES, type RscCode } from '../../../../core/trace/class-b.js';
import type { Logbook } from './logbook.js';
import { elapsedS, type Now } from './now.js';

export const isCode120 = (code: RscCode | undefined): boolean => code?.startsWith('120') ?? false;

/** Positive if the first code is the more restrictive. */
export const compareCodes = (a: RscCode, b: RscCode): number => RSC_CODES.indexOf(a) - RSC_CODES.indexOf(b);

/**
 * The driver's side of RSC. Its block (Allegato 7) is not among our documents: ours asks for RIC at each more
 * restrictive code, unless PRE has announced the loss of a code 120.
 */
export class CabSignal {
  /** Absent while RSC is not inserted. */
  code: RscCode | undefined;
  preAcknowledged = false;
  private askedS: number | undefined;

  constructor(
    private readonly now: Now,
    private readonly logbook: Logbook,
  ) {}

  get asking(): boolean {
    return this.askedS !== undefined;
  }

  get overdue(): boolean {
    return (
      this.askedS !== undefined && elapsedS(this.now, this.askedS) >= this.now.settings.codeAcknowledgementS
    );
  }

  take(code: RscCode | undefined): void {
    const before = this.code;
    if (code === before) return;
    const announced = this.preAcknowledged && code === 'AC';
    this.code = code;
    this.preAcknowledged = false;
    if (code === undefined) this.acknowledge();
    if (code === undefined || before === undefined) return;
    this.logbook.changeCode(before, code);
    if (announced || compareCodes(code, before) < 0) return;
    if (this.now.standingBy)
      this.logbook.write('automatic RIC'); // NRD_SSB_SE_22
    else this.askedS ??= this.now.timeS;
  }

  acknowledge(): void {
    this.askedS = undefined;
  }

  preAcknowledge(): void {
    this.preAcknowledged = isCode120(this.code);
  }
}
