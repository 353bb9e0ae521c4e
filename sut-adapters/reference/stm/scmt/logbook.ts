// What SCMT writes down: plain lines for the recorder, and the diagnostic records of chapter 3.
import {
  BALISE_STATES,
  CODE_DEFECTS,
  SCMT_MODES,
  type ClassBInputBody,
  type InformationPoint,
  type MissedLink,
  type RscCode,
  type ScmtMode,
} from '../../../../core/trace/class-b.js';
import type { Now } from './now.js';

/** Table 3-2 */
export const CAUSE = {
  unknown: 0,
  ceiling: 1,
  target: 2,
  code: 3,
  vigilance: 4,
  trainTrip: 5,
  release: 6,
} as const;

/** The rows and columns of Table 3-1. */
const SEQUENCE_CODES: readonly RscCode[] = ['270**', '270*', '270', '180*', '120*', '180', '120', '75', 'AC'];
const RSC_LEFT = 73;
const FOLLOW_UP_M = 2000;
/** Tables 3-3 and 3-4 */
const CARRIER_CODES = [75, 120, 180, 270, 420];

const digits = (value: number, count = 2): string => String(Math.round(value)).padStart(count, '0');
const counter = (M_CONTATORE: number): string => digits(M_CONTATORE, 3).replace(/(?=..$)/, '.');

/** Table 3-1 numbers its cells row by row, leaving out the diagonal. */
function sequenceNumber(from: RscCode, to: RscCode): number | undefined {
  const [row, column] = [SEQUENCE_CODES.indexOf(from), SEQUENCE_CODES.indexOf(to)];
  if (row < 0 || column < 0) return undefined;
  return row * (SEQUENCE_CODES.length - 1) + (column < row ? column + 1 : column);
}

interface Point {
  id: string;
  atM: number;
}

export class Logbook {
  records: string[] = [];
  sounds: string[] = [];
  private mode: ScmtMode = 'Test';
  /** V3A15.6, V3A15.7 */
  private point: Point = { id: '0,0,0', atM: 0 };
  private anomaly: { point: Point; atM: number; sequence: number } | undefined;
  /** Where the alert and the emergency brake came, for the records of their ends. */
  private readonly began = new Map<'C' | 'D', Point>();

  constructor(private readonly now: Now) {}

  get following(): boolean {
    return this.anomaly !== undefined;
  }

  /** UC15.383, UC15.384 */
  get place(): { CT: string; PC: number } {
    return { CT: this.point.id, PC: Math.round(this.now.runM - this.point.atM) };
  }

  write(line: string): void {
    this.records.push(line);
  }

  /** UC15.12, V3A15.143 */
  noteMode(mode: ScmtMode): void {
    this.mode = mode;
    this.write(`mode ${mode}`);
  }

  sound(name: string | undefined): void {
    if (name !== undefined) this.sounds.push(name);
  }

  /** [Req. 1] to [Req. 4], [Req. 25] */
  passPoint({ id, balises = [], contactDm = [] }: InformationPoint): void {
    if (id !== undefined) this.point = { id, atM: this.now.runM };
    balises.forEach((state, index) => {
      if (state === 'good') return;
      this.diagnose('trackside', `AA${BALISE_STATES.indexOf(state) - 1}.${digits(index + 1)}`);
      this.diagnose('trackside', `AB.${this.speed}`);
    });
    contactDm.forEach((lengthDm, index) => {
      if (lengthDm * 10 > this.now.settings.minContactDm * 11) return;
      this.diagnose('trackside', `G${index === 0 ? 'A' : 'B'}.${digits(lengthDm)}`);
    });
  }

  /** [Req. 5] */
  missLink({ from, distanceM, by, M_CONTATORE, found }: MissedLink): void {
    this.diagnose(
      'trackside',
      `${by === 'name' ? 'BA' : 'BB'}${counter(M_CONTATORE)}`,
      { id: from, atM: 0 },
      distanceM,
    );
    for (const point of found) {
      const CE = `${point.direction === 'nominal' ? 'CA' : 'CB'}${counter(point.M_CONTATORE)}`;
      this.diagnose('trackside', CE, { id: point.id, atM: 0 }, point.distanceM);
    }
  }

  /** [Req. 6] */
  changeCode(from: RscCode, to: RscCode): void {
    const sequence = sequenceNumber(from, to);
    if (sequence === undefined) return;
    this.closeAnomaly(sequence);
    if (!this.now.settings.anomalousSequences.includes(sequence)) return;
    this.anomaly = { point: this.point, atM: this.now.runM, sequence };
    this.diagnose('trackside', `RC0.${digits(sequence)}`);
    this.diagnose('trackside', `BB.${this.speed}`);
  }

  leaveRsc(): void {
    this.closeAnomaly(RSC_LEFT);
  }

  followAnomaly(): void {
    const { anomaly } = this;
    if (!anomaly || this.now.runM - anomaly.atM <= FOLLOW_UP_M) return;
    this.closeAnomaly(anomaly.sequence, anomaly.point.atM + FOLLOW_UP_M);
  }

  /** [Req. 7] for the alert (C), [Req. 8] for the emergency brake (D). */
  beginIntervention(letter: 'C' | 'D', cause: number): void {
    this.began.set(letter, this.point);
    this.diagnose('on-board', `${letter}${this.modeNumber}.${digits(cause)}`);
    this.diagnose('on-board', `${letter}D.${this.speed}`);
  }

  endIntervention(letter: 'C' | 'D'): void {
    this.diagnose('on-board', `${letter}E.${this.speed}`, this.began.get(letter));
  }

  /** [Req. 9] to [Req. 24] */
  noteDefect({ carrier, code, defect }: Extract<ClassBInputBody, { input: 'code defect' }>): void {
    const letters = (carrier === 'base' ? 'E' : 'F') + 'ABCDEFGH'.charAt(CODE_DEFECTS.indexOf(defect));
    this.diagnose('trackside', `${letters}.${digits(CARRIER_CODES.indexOf(code) + 1)}`);
  }

  /** [Req. 26], [Req. 27] */
  noteSuperoRosso(active: boolean): void {
    this.diagnose('on-board', `${active ? 'H' : 'I'}${this.modeNumber}.${digits(this.now.speedKmh)}`);
  }

  /** In tens of km/h: 126 to 135 is 13. */
  private get speed(): string {
    return digits(Math.ceil((Math.round(this.now.speedKmh) - 5) / 10));
  }

  private get modeNumber(): string {
    return digits(this.now.settings.modeNumbers[SCMT_MODES.indexOf(this.mode)] ?? 0);
  }

  private closeAnomaly(sequence: number, atM = this.now.runM): void {
    if (this.anomaly) this.diagnose('trackside', `RC1.${digits(sequence)}`, this.anomaly.point, atM);
    this.anomaly = undefined;
  }

  /** [Req. 100], [Req. 101] */
  private diagnose(
    category: 'trackside' | 'on-board',
    CE: string,
    point = this.point,
    atM = this.now.runM,
  ): void {
    const enabled = this.now.settings.abilita_errori_diagnostica;
    if (enabled !== 'all' && enabled !== category) return;
    this.write(`CE=${CE} CT=${point.id} PC=${digits(atM - point.atM, 6)}`);
  }
}
