import { factsOf } from '../../../../core/etcs/versions.js';
import type { Status } from '../status.js';
import type { TrainData } from '../train-data.js';
import { trainDataForVersion1 } from '../version-1.js';
import type { PositionReports } from './position-reports.js';
import type { RbcLink } from './rbc-link.js';

/** Tells the RBC the train data (Subset-026 3.18.3.4) and the train running number (3.18.4.5.4). */
export class TrainDataReports {
  /** T_TRAIN of the message that the RBC has still to acknowledge. */
  private sent: number | undefined;

  constructor(
    private readonly status: Status,
    private readonly data: TrainData,
    private readonly rbc: RbcLink,
    private readonly reports: PositionReports,
  ) {}

  get unacknowledged(): boolean {
    return this.sent !== undefined && this.rbc.established !== undefined;
  }

  /** Subset-026 5.4.3.2, S13 */
  get awaitsNumber(): boolean {
    const { status, data } = this;
    return (
      status.habits.asksNumberAfterData && status.mode === 'SB' && data.valid && data.number === undefined
    );
  }

  enterNumber(digits: string): void {
    const hasHeldData = this.awaitsNumber;
    if (!this.data.enterNumber(digits)) return;
    if (hasHeldData) this.sendAll();
    else this.sendNumber();
  }

  sessionEstablished(): void {
    this.sent = undefined;
    this.sendAll();
  }

  private sendAll(): void {
    this.sendData();
    const session = this.rbc.established;
    if (session && factsOf(session.version).hasTrainNumberPacket) this.sendNumber();
  }

  sendData(): void {
    const { data, rbc } = this;
    const session = rbc.established;
    if (this.awaitsNumber) return;
    // Subset-026 5.10.3.1.3
    if (!session || !data.valid || this.status.mode === 'SL' || this.status.mode === 'NL') return;
    const packet = factsOf(session.version).needsTranslation
      ? trainDataForVersion1(data.coded, data.number)
      : data.coded;
    this.sent = rbc.report({ NID_MESSAGE: 129, packets: [packet] });
  }

  /** In version 1 the number is part of the train data (Subset-026 6.6.3.4.2). */
  private sendNumber(): void {
    const session = this.rbc.established;
    if (!session || this.data.number === undefined) return;
    if (factsOf(session.version).hasTrainNumberPacket) this.reports.reportTrainNumber(this.data.number);
    else this.sendData();
  }

  /** Message 8 */
  acknowledge(T_TRAIN_REF: number): void {
    if (T_TRAIN_REF === this.sent) this.sent = undefined;
  }
}
