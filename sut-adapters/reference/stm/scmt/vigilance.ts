import type { EtcsStatus, Mode } from '../national-system.js';
import { elapsedS, type Now } from './now.js';

/** NRD_SSB_SE_C_0001: the ETCS modes without a driver in the cab, or without movement. */
export const UNWATCHED_MODES: readonly Mode[] = ['NP', 'SB', 'SL', 'PS', 'SF', 'IS'];

/** Watches the driver. Its block (Allegato 11) is not among our documents: ours wants a sign of life while moving. */
export class Vigilance {
  private sinceS: number | undefined;

  constructor(private readonly now: Now) {}

  get alarm(): boolean {
    return this.silenceS >= this.now.settings.vigilanceS;
  }

  get overdue(): boolean {
    return this.silenceS >= this.now.settings.vigilanceS + this.now.settings.vigilanceAlarmS;
  }

  private get silenceS(): number {
    return this.sinceS === undefined ? 0 : elapsedS(this.now, this.sinceS);
  }

  step(active: boolean): void {
    const { settings, standstill, timeS } = this.now;
    this.sinceS = active && settings.vigilance && !standstill ? (this.sinceS ?? timeS) : undefined;
  }

  take(chain: 1 | 2, etcs: EtcsStatus): void {
    if (chain === 1 || this.trustsSecondChain(etcs)) this.sinceS = undefined;
  }

  /** NRD_SSB_SE_45. In level NTC the rules are those of the missing block, and we take every input. */
  private trustsSecondChain({ level, mode }: EtcsStatus): boolean {
    const { settings, integrated } = this.now;
    if (!integrated || level?.level === 'NTC' || !settings.Specializzazione_input_Vigilante) return true;
    return mode === 'FS' || mode === 'LS'
      ? settings.Seconda_catena_FULL_SUPERVISION
      : settings.Seconda_catena_NO_FULL;
  }
}
