import {
  baliseGroupId,
  CodecError,
  decodeTelegram,
  type Telegram,
  type TrackPacket,
} from '../../../../core/etcs/index.js';
import { factsOfX, isCompatible, mVersionOf, versionXOf } from '../../../../core/etcs/versions.js';
import type { Odometry } from '../../../contract.js';
import type { Status } from '../status.js';
import { fromVersion1 } from '../version-1.js';
import type { BaliseCovers } from './balise-covers.js';
import type { Orientation } from './position.js';

/** What was read of one balise group. */
export interface GroupMessage {
  readonly id: number;
  readonly linked: boolean;
  /** The X of its system version. */
  readonly versionX: number;
  readonly orientation: Orientation;
  readonly passedForward: boolean;
  /** The reading over the location reference. */
  readonly odometry: Odometry;
  readonly timeS: number;
  /** One list for each telegram, since packet 136 reaches to the end of its own. */
  readonly telegrams: readonly (readonly TrackPacket[])[];
  /** Subset-026 3.16.2.4.1: `incomplete` is a) or b), `invalid` c) or d). */
  readonly fault?: 'incomplete' | 'invalid';
}

export interface GroupListener {
  group(message: GroupMessage): void;
  /** No telegram of a group could be decoded. */
  unreadable(): void;
  /** Subset-026 3.17.3.5 d) */
  unsupportedVersion(): void;
}

interface Balise {
  readonly telegram: Telegram;
  readonly odometry: Odometry;
  readonly timeS: number;
  readonly valid: boolean;
}

// Subset-040 4.1.1.2 allows 12 m between two balises of a group; the rest is for the odometer.
const LARGEST_GAP_M = 14;
const FITS_ALL = 255;
const FITS_NONE = 254;

const isDefault = ({ telegram }: Balise) => telegram.packets.some(({ NID_PACKET }) => NID_PACKET === 254);

/** N_PIG of the balise that this one duplicates. */
const twinOf = ({ telegram: { N_PIG, M_DUP } }: Balise) => [undefined, N_PIG + 1, N_PIG - 1][M_DUP];

/** Subset-026 3.16.2.4.8.1 and 3.16.2.4.8.2 */
function withoutDuplicates(balises: readonly Balise[]): Balise[] {
  return balises.filter((balise, index) => {
    const twin = balises.find(({ telegram }) => telegram.N_PIG === twinOf(balise));
    if (!twin) return true;
    return isDefault(balise) === isDefault(twin) ? index > balises.indexOf(twin) : isDefault(twin);
  });
}

function faultOf(balises: readonly Balise[], used: readonly Balise[], total: number): GroupMessage['fault'] {
  const counters = new Set(
    used.map(({ telegram }) => telegram.M_MCOUNT).filter((count) => count !== FITS_ALL),
  );
  if (counters.size > 1 || counters.has(FITS_NONE) || used.some(({ valid }) => !valid)) return 'invalid';
  const covered = new Set(balises.flatMap((balise) => [balise.telegram.N_PIG, twinOf(balise)]));
  for (let N_PIG = 0; N_PIG <= total; N_PIG++) if (!covered.has(N_PIG)) return 'incomplete';
  return undefined;
}

/** Puts the telegrams of a balise group together (Subset-026 3.4.2 and 3.16.2). */
export class GroupReader {
  private balises: Balise[] = [];
  private lastDistanceM: number | undefined;

  constructor(
    private readonly status: Status,
    private readonly covers: BaliseCovers,
    private readonly listener: GroupListener,
  ) {}

  /** A group is under the antenna, and its message is not complete yet. */
  get reading(): boolean {
    return this.lastDistanceM !== undefined;
  }

  read(hex: string, odometry: Odometry, forward: boolean): void {
    this.update(odometry, forward);
    const M_VERSION = Number.parseInt(hex.slice(0, 2), 16) & 0x7f;
    if (versionXOf(M_VERSION) === 0) return;
    if (!isCompatible(M_VERSION)) return this.listener.unsupportedVersion();
    const balise = this.decode(hex, odometry);
    if (balise && this.covers.hides(balise.telegram)) return;
    const first = this.balises[0]?.telegram;
    if (
      balise &&
      first &&
      (first.NID_BG !== balise.telegram.NID_BG || first.NID_C !== balise.telegram.NID_C)
    ) {
      this.finish(forward);
    }
    this.lastDistanceM = odometry.distanceM;
    if (!balise) return;
    this.balises = [
      ...this.balises.filter(({ telegram }) => telegram.N_PIG !== balise.telegram.N_PIG),
      balise,
    ];
    if (this.isLast(balise)) this.finish(forward);
  }

  /** Subset-026 3.16.2.2.2 a) */
  update({ distanceM }: Odometry, forward: boolean): void {
    if (this.lastDistanceM === undefined) return;
    if (Math.abs(distanceM - this.lastDistanceM) > LARGEST_GAP_M) this.finish(forward);
  }

  clear(): void {
    this.balises = [];
    this.lastDistanceM = undefined;
  }

  private decode(hex: string, odometry: Odometry): Balise | undefined {
    try {
      const { telegram, version, findings } = decodeTelegram(hex);
      // Subset-026 3.17.3.11: a later Y may bring packets that we do not know.
      const later = telegram.M_VERSION > mVersionOf(version);
      const valid = findings.every(({ kind }) => later && kind === 'unknown-packet');
      return { telegram, odometry, timeS: this.status.nowS, valid };
    } catch (error) {
      if (error instanceof CodecError) return undefined;
      throw error;
    }
  }

  private isLast({ telegram: { N_PIG, N_TOTAL } }: Balise): boolean {
    return N_TOTAL === 0 || (this.balises.length > 1 && (N_PIG === 0 || N_PIG === N_TOTAL));
  }

  private finish(passedForward: boolean): void {
    const { balises } = this;
    const [first, last] = [balises[0], balises.at(-1)];
    this.clear();
    if (!first || !last) return this.listener.unreadable();
    const { NID_C, NID_BG, N_TOTAL, Q_LINK, M_VERSION } = first.telegram;
    const used = withoutDuplicates(balises).sort((a, b) => a.telegram.N_PIG - b.telegram.N_PIG);
    const rising = last.telegram.N_PIG > first.telegram.N_PIG;
    const telegrams = used.map(({ telegram }) => telegram.packets);
    const versionX = versionXOf(M_VERSION);
    this.listener.group({
      id: baliseGroupId(NID_C, NID_BG),
      linked: Q_LINK === 1,
      versionX,
      orientation: first === last ? 'unknown' : rising === passedForward ? 'nominal' : 'reverse',
      passedForward,
      odometry: (rising ? first : last).odometry,
      timeS: first.timeS,
      telegrams: factsOfX(versionX).needsTranslation
        ? telegrams.map((packets) => fromVersion1(packets, telegrams.flat()))
        : telegrams,
      fault: faultOf(balises, used, N_TOTAL),
    });
  }
}
