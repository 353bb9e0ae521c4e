// When each test runs, and which error its failure is. How a test finds a fault is left to Allegato 16, which is not
// among our documents: here a test fails if the bench has broken its device.
import type { ClassBSettings } from '../../../../core/trace/class-b-settings.js';
import type { Device, ScmtMode } from '../../../../core/trace/class-b.js';
import type { Cab } from './desk.js';
import { CODE } from './errors.js';
import { isRunning } from './modes.js';
import { elapsedS, type Now } from './now.js';
import type { Wiring } from './wiring.js';

interface Circumstances extends Now {
  mode: ScmtMode;
  cab: Cab;
  /** NRD_SSB_SE_3, V3A15.155, V3A15.156 */
  rscTested: boolean;
  /** The antenna in use. */
  antenna: 'A' | 'B';
}

const drives = (mode: ScmtMode): boolean =>
  isRunning(mode) || ['Manovra', 'Spinta MS', 'Comp AP'].includes(mode);
/** UC15.11 */
const showsSpeed = (mode: ScmtMode): boolean =>
  drives(mode) || ['Inserzione SSB', 'Introduzione dati', 'Gestione errori'].includes(mode);
const hasRemoteUnit = (settings: ClassBSettings): boolean =>
  settings.Presenza_SSB_DR && !settings.TTT_presente;

type Test = readonly [Device, code: number, runs: (now: Circumstances) => boolean];

// prettier-ignore
const TESTS: readonly Test[] = [
  ['brake valves',       CODE.valves,           ({ mode, integrated }) => mode === 'Test' && !integrated], // UC15.31
  ['software baseline',  CODE.internal,         ({ mode }) => mode === 'Test'], // V3A15.197
  ['processor',          CODE.internal,         () => true],
  ['odometer',           CODE.odometer,         () => true],
  ['spare odometer',     CODE.spareModule,      () => true], // V3A15.196
  ['speedometer',        CODE.speedometer,      ({ mode, settings }) => settings.Presenza_tachimetro && showsSpeed(mode)],
  ['antenna A',          CODE.antenna,          ({ mode, antenna }) => mode !== 'Attesa' && antenna === 'A'],
  ['antenna B',          CODE.antenna,          ({ mode, antenna }) => mode !== 'Attesa' && antenna === 'B'],
  ['RSC channel A',      CODE.rscChannelA,      ({ rscTested }) => rscTested],
  ['RSC channel B',      CODE.rscChannelB,      ({ rscTested }) => rscTested],
  ['recorder',           CODE.recorder,         () => true],
  ['vehicle logic',      CODE.vehicleLogic,     ({ settings }) => settings.LDV_presente], // V3A15.169
  ['train radio',        CODE.trainRadio,       ({ settings }) => settings.TTT_presente], // V3A15.183
  ['remote diagnostics', CODE.internalNonVital, ({ settings }) => hasRemoteUnit(settings)], // V3A15.163
  ['display link A',     CODE.internal,         ({ cab }) => cab === 'A'], // V3A15.90
  ['display link B',     CODE.internal,         ({ cab }) => cab === 'B'],
  ['display',            CODE.internal,         ({ cab }) => cab !== 'none'],
];

export class SelfTests {
  /** The devices found faulty. Those of RSC and the antennas stay so (V3A15.152, V3A15.153). */
  readonly failed = new Set<Device | 'plate'>();
  private systemSinceS: number;
  private speedometerSinceS = -Infinity;
  private vigilanceOwed = false;
  private vigilanceSinceS: number | undefined;

  constructor(
    private readonly now: Now,
    private readonly wiring: Wiring,
  ) {
    this.systemSinceS = now.timeS;
  }

  /** V3A15.164 */
  get testingSystem(): boolean {
    return elapsedS(this.now, this.systemSinceS) < this.now.settings.selfTestS;
  }

  get testingSpeedometer(): boolean {
    return elapsedS(this.now, this.speedometerSinceS) < this.now.settings.speedometerTestS;
  }

  get testingVigilance(): boolean {
    return this.vigilanceSinceS !== undefined;
  }

  get busy(): boolean {
    return this.testingSystem || this.testingSpeedometer || this.testingVigilance;
  }

  /** V3A15.153 */
  get antennasDead(): boolean {
    return (
      this.failed.has('antenna A') && (this.now.settings.Numero_antenne === 1 || this.failed.has('antenna B'))
    );
  }

  rscDead(cab: Cab): boolean {
    return this.failed.has(cab === 'B' ? 'RSC channel B' : 'RSC channel A');
  }

  /** V3A15.178 */
  antennaFor(cab: Cab): 'A' | 'B' {
    if (this.now.settings.Numero_antenne === 1) return 'A';
    const [near, far] = cab === 'B' ? (['B', 'A'] as const) : (['A', 'B'] as const);
    return this.failed.has(`antenna ${near}`) ? far : near;
  }

  /** UC15.71, V3A15.109, V3A15.164 */
  selectCab(shuntingCab: boolean): void {
    const { timeS, settings } = this.now;
    this.systemSinceS = timeS;
    if (settings.Presenza_tachimetro) this.speedometerSinceS = timeS;
    this.vigilanceOwed = settings.Test_organi_vigilante && !shuntingCab;
  }

  /** Returns the errors that have just been found. */
  run(mode: ScmtMode, cab: Cab, rscTested: boolean): number[] {
    if (mode === 'Configurazione' || mode === 'Diagnostica') return []; // Table 2-3
    const { wiring, failed } = this;
    const codes = this.testPlate() ? [] : [CODE.plate as number]; // UC15.30: before any other test
    if (wiring.faults.size > 0 || failed.size > 0) codes.push(...this.testDevices(mode, cab, rscTested));
    return this.testVigilance(mode) ? codes : [...codes, CODE.internalNonVital];
  }

  private testDevices(mode: ScmtMode, cab: Cab, rscTested: boolean): number[] {
    const { now, wiring, failed } = this;
    const codes: number[] = [];
    const circumstances = Object.assign({}, now, { mode, cab, rscTested, antenna: this.antennaFor(cab) });
    for (const [device, code, runs] of TESTS) {
      if (!wiring.faults.has(device)) {
        if (!/^(antenna|RSC)/.test(device)) failed.delete(device);
      } else if (!failed.has(device) && runs(circumstances)) {
        failed.add(device);
        codes.push(code);
      }
    }
    return codes;
  }

  /** Table 2-7. With a shared brake interface there is no plate (NRD_SSB_SE_B01_0010, NRD_SSB_SE_B01_0029). */
  private testPlate(): boolean {
    const { 'plate 1': first = true, 'plate 2': second = false } = this.wiring.contacts;
    if (first !== second || this.now.integrated || this.failed.has('plate')) return true;
    this.failed.add('plate');
    return false;
  }

  /** An error leads out of Inserzione SSB, which breaks the test off; it then starts afresh (V3A15.110, V3A15.111). */
  private testVigilance(mode: ScmtMode): boolean {
    const { now } = this;
    const running = this.vigilanceOwed && mode === 'Inserzione SSB';
    this.vigilanceSinceS = running ? (this.vigilanceSinceS ?? now.timeS) : undefined;
    if (
      this.vigilanceSinceS === undefined ||
      elapsedS(now, this.vigilanceSinceS) < now.settings.vigilanceTestS
    )
      return true;
    this.vigilanceOwed = false;
    this.vigilanceSinceS = undefined;
    return !this.wiring.faults.has('vigilance device');
  }
}
