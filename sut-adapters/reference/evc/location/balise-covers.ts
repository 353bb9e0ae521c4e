import type { Telegram } from '../../../../core/etcs/index.js';
import type { Status } from '../status.js';

const DAY_S = 86_400;

/** Virtual balise covers (Subset-026 3.15.9). */
export class BaliseCovers {
  private covers: { NID_VBCMK: number; NID_C: number; untilS: number }[] = [];

  constructor(private readonly status: Status) {}

  /** Sets a cover for T_VBC days, or without T_VBC removes it. */
  order({ NID_VBCMK, NID_C, T_VBC }: { NID_VBCMK: number; NID_C: number; T_VBC?: number }): void {
    this.covers = this.covers.filter((cover) => cover.NID_VBCMK !== NID_VBCMK || cover.NID_C !== NID_C);
    if (T_VBC !== undefined) this.covers.push({ NID_VBCMK, NID_C, untilS: this.status.nowS + T_VBC * DAY_S });
  }

  hides({ NID_C, packets: [first] }: Telegram): boolean {
    if (first?.NID_PACKET !== 0 && first?.NID_PACKET !== 200) return false;
    return this.covers.some(
      (cover) =>
        cover.NID_VBCMK === first.NID_VBCMK && cover.NID_C === NID_C && cover.untilS > this.status.nowS,
    );
  }

  /** Subset-026 3.15.9.5 d) */
  enterCountry(NID_C: number): void {
    this.covers = this.covers.filter((cover) => cover.NID_C === NID_C);
  }
}
