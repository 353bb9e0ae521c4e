// The SCMT equipment of the track: an information point at each signal and each change of line speed in level NTC,
// and one at the last signal in rear of a border into it. What the points hold is our own choice, not RFI's.
import type { LayoutSignal } from '../../esc-types/layout-types.js';
import { SCMT, type ClassBInput, type InformationPoint } from '../../core/trace/class-b.js';
import type { Site } from './equipment.js';
import { stepAt } from './track.js';

interface Spot {
  atM: number;
  signal?: LayoutSignal;
}

export class ScmtPoints {
  private readonly spots: Spot[];
  /** The signal that the train was last told to stop at. */
  private awaited: { signal: LayoutSignal; id: string } | undefined;

  constructor(private readonly site: Site) {
    const { signals, speeds } = site.track.layout;
    const equipped = signals.filter(
      ({ atM }, index) => this.isScmt(atM) || this.isScmt(signals[index + 1]?.atM ?? atM),
    );
    this.spots = [
      ...equipped.map((signal) => ({ atM: signal.atM, signal })),
      ...speeds.filter(({ fromM }) => this.isScmt(fromM)).map(({ fromM }) => ({ atM: fromM })),
    ].sort((a, b) => a.atM - b.atM);
  }

  /** The points that the antenna has just run over. They serve one direction only. */
  passed(fromM: number, toM: number): ClassBInput[] {
    const points: InformationPoint[] = [];
    // Infill: a scripted driver goes by the signal, and would be braked for a stop that no longer stands.
    if (this.awaited && !this.atDanger(this.awaited.signal)) {
      points.push({ id: this.awaited.id, NID_PACCHETTO: 'S' });
      this.awaited = undefined;
    }
    this.spots.forEach((spot, index) => {
      if (spot.atM > fromM && spot.atM <= toM) points.push(this.pointAt(spot, `1,1,${index + 1}`));
    });
    return points.map((point) => ({ ntc: SCMT, input: 'point', point }));
  }

  private pointAt({ atM, signal }: Spot, id: string): InformationPoint {
    const { signals, speeds } = this.site.track.layout;
    const line = { id, ...(this.isScmt(atM) && { V_RANGO: [stepAt(speeds, atM).speedKmh] }) };
    if (!signal) return { ...line, NID_PACCHETTO: 'L' };
    const next = signals[signals.indexOf(signal) + 1];
    this.awaited = next && this.atDanger(next) ? { signal: next, id } : undefined;
    return {
      ...line,
      NID_PACCHETTO: 'S',
      M_SST: 'CMT',
      ...(this.isScmt(atM) && this.atDanger(signal) && { atDanger: true }),
      ...(this.awaited && { V_OBIETTIVO: 0, D_OBIETTIVO: this.awaited.signal.atM - atM }),
    };
  }

  private atDanger(signal: LayoutSignal): boolean {
    return signal.lineside === true && this.site.interlocking.aspectOf(signal) === 'stop';
  }

  private isScmt(atM: number): boolean {
    return stepAt(this.site.track.layout.levels, atM).ntc === SCMT;
  }
}
