import type { InformationPoint } from '../../../../core/trace/class-b.js';
import type { ModeControl } from './mode-control.js';

interface PassedPoint {
  point: InformationPoint;
  atM: number;
  read: boolean;
  /** The override was on. */
  authorised: boolean;
}

/** NRD_SSB_SE_13, NRD_SSB_SE_B01_0016: the points at the border count, though they come a moment before state DA. */
export class BorderPoints {
  private points: PassedPoint[] = [];

  constructor(private readonly control: ModeControl) {}

  note(point: InformationPoint): void {
    const { now, superoRosso } = this.control.blocks;
    if (now.inCharge) return;
    this.points = [
      ...this.near(),
      { point, atM: now.runM, read: now.reading, authorised: superoRosso.timing },
    ];
  }

  forget(): void {
    this.points = [];
  }

  /** Uses what cold standby left unread, each point at its own place. Returns whether one of them trips the train. */
  cross(): boolean {
    const { track, checks, blocks } = this.control;
    const { now, superoRosso } = blocks;
    const { runM } = now;
    const points = this.near();
    this.forget();
    for (const { point, atM, read, authorised } of points) {
      if (read || !now.reading) continue;
      now.runM = atM;
      if (authorised && point.atDanger) superoRosso.start(true);
      track.takePoint(point);
      checks.step();
    }
    now.runM = runM;
    return points.some(({ point, authorised }) => point.atDanger && !authorised);
  }

  private near(): PassedPoint[] {
    const { runM, settings } = this.control.blocks.now;
    return this.points.filter(({ atM }) => runM - atM <= settings.borderPointM);
  }
}
