import type { ScmtMode } from '../../../../core/trace/class-b.js';
import type { Blocks } from './blocks.js';
import { isLegalWhenIntegrated } from './integrated-transitions.js';
import { half, isRunning, runs } from './modes.js';

/** The driver must confirm with the RSC button what a point has ordered (Algorithms 2-59 and 2-60). */
export interface RscCheck {
  kind: 'insertion' | 'removal';
  /** Absent while it is suspended. */
  sinceS?: number | undefined;
}

const CHECKED_MODES: readonly ScmtMode[] = ['PredCMT', 'CMT', 'RSC', 'CMT+RSC'];

/** The operating mode, what it remembers of those before, and all that follows from a change of it. */
export class Operation {
  mode: ScmtMode = 'Test';
  /** The mode that the display shows, which may lag (V3A15.98). */
  video: ScmtMode = 'Test';
  /** The mode itself, or in Gestione errori the one that it will lead to. */
  working: ScmtMode = 'Test';
  beforeData: ScmtMode = 'Inserzione SSB';
  beforeShunting: ScmtMode | undefined;
  check: RscCheck | undefined;
  /** Stato_errore_PI: a missed link that RSC has covered so far. */
  linkInDoubt = false;
  /** The CMT plan has been reset by an error, and no point has started it again. */
  degraded = false;
  pickUpMode: string;
  /** The mode from which a transition was asked for that Table 4 does not allow. */
  illegalFrom: ScmtMode | undefined;

  constructor(private readonly blocks: Blocks) {
    this.pickUpMode = blocks.now.settings.Modalita_BTM; // V3A15.73
  }

  /** Stato_TT is not INIZIALE: a trip lasts until its brake is rearmed. */
  get tripped(): boolean {
    return this.blocks.brake.isFor('train trip');
  }

  enter(to: ScmtMode): void {
    if (to === this.mode) return;
    if (this.blocks.now.integrated && !isLegalWhenIntegrated(this.mode, to)) {
      this.illegalFrom ??= this.mode;
      return;
    }
    this.mode = to;
    this.blocks.logbook.noteMode(to);
    if (to !== 'Gestione errori') this.work(to);
  }

  /** Changes the mode, or in Gestione errori the one that it will lead to (UC15.380). */
  divert(to: ScmtMode | undefined): void {
    if (to === undefined) return;
    if (this.mode === 'Gestione errori') this.work(to);
    else this.enter(to);
  }

  /** V3A15.98, V3A15.137, V3A15.138 */
  updateVideo(): void {
    const lags = this.blocks.brake.applied || this.check !== undefined;
    if (this.mode !== 'Gestione errori' && !(lags && isRunning(this.mode))) this.video = this.mode;
  }

  private work(to: ScmtMode): void {
    const from = this.working;
    if (to === from) return;
    this.working = to;
    if (to === 'Manovra') this.beforeShunting = from;
    if (to === 'Inserzione SSB' && from !== 'Manovra') this.beforeShunting = undefined;
    if (to === 'Introduzione dati') this.beforeData = from;
    if (!CHECKED_MODES.includes(to)) this.check = undefined; // V3A15.142
    // V3A15.74, V3A15.114
    const leavesExclusion = half(from, 'CMT') === 'excluded' && half(to, 'CMT') !== 'excluded';
    if (leavesExclusion && to !== 'Manovra') this.pickUpMode = this.blocks.now.settings.Modalita_BTM;
    if (to !== 'Introduzione dati') this.stopBlocksMissingIn(to);
  }

  private stopBlocksMissingIn(mode: ScmtMode): void {
    const { plans, superoRosso, brake, logbook } = this.blocks;
    if (!runs(mode, 'line')) {
      plans.resetAll();
      this.linkInDoubt = false; // V3A15.51
    }
    if (!runs(mode, 'supero rosso')) superoRosso.reset();
    if (!runs(mode, 'codes')) logbook.leaveRsc();
    brake.letGo((of) => of !== 'error' && of !== 'SSC' && of !== 'SSC infill' && !runs(mode, of)); // V3A15.144
  }
}
