// The errors that wait for the driver.
import type { Severity } from './errors.js';

/** Table 2 of the integration document: the vital errors that count as non-vital after a spell in cold standby. */
const EASED_AFTER_COLD_STANDBY = [1, 2, 3, 4, 6, 8, 20, 23, 24, 25, 31, 37, 39, 45];
/** V3A15.42: the non-vital errors that the trackside causes. */
const OF_THE_TRACKSIDE = [9, 10, 11, 12, 13, 14, 15, 16, 18, 19];

export interface PendingError {
  /** An illegal transition has no number in the documents that we have. */
  code: number | 'illegal transition';
  severity: Severity;
  atM: number;
  CT: string;
  PC: number;
  origin?: string;
}

export class PendingErrors {
  private list: PendingError[] = [];
  private vitalShown = false;

  get any(): boolean {
    return this.list.length > 0;
  }

  /** UC15.378: a fatal error, else the first vital one, then the rest as they came. */
  get shown(): PendingError | undefined {
    return this.first('fatal') ?? (this.vitalShown ? undefined : this.first('vital')) ?? this.list[0];
  }

  first(severity: Severity): PendingError | undefined {
    return this.list.find((error) => error.severity === severity);
  }

  has(code: number): boolean {
    return this.list.some((error) => error.code === code);
  }

  add(error: PendingError): void {
    this.list.push(error);
  }

  acknowledge(): PendingError | undefined {
    const { shown } = this;
    this.list = this.list.filter((error) => error !== shown);
    this.vitalShown = this.any && (this.vitalShown || shown?.severity === 'vital');
    return shown;
  }

  /** V3A15.42 */
  dropTracksideErrorsBefore(runM: number): void {
    this.list = this.list.filter(({ code, atM }) => atM > runM || !OF_THE_TRACKSIDE.includes(Number(code)));
  }

  /** NRD_SSB_SE_26 */
  ease(): void {
    for (const error of this.list) {
      if (EASED_AFTER_COLD_STANDBY.includes(Number(error.code))) error.severity = 'non-vital';
    }
  }
}
