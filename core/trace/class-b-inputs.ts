// What a bench feeds a national system. The layout of SCMT's and SSC's telegrams is not public, so they stand here
// decoded.
import type { ClassBButton, RscCode, SscMode, StmState } from './class-b-names.js';
import type { ClassBSettings } from './class-b-settings.js';

/** M_SST: how the line ahead is equipped. */
export const EQUIPMENTS = [
  'PredCMT',
  'CMT',
  'RSC',
  'CMTstandard+RSC',
  'CMTparticolare+RSC',
  'CMTparziale+RSC',
] as const;
export type Equipment = (typeof EQUIPMENTS)[number];

export const BALISE_STATES = ['good', 'silent', 'corrupt', 'balise default', 'encoder default'] as const;
export const RANKS = ['A', 'B', 'C', 'P'] as const;
export const LOCOMOTIVES = ['In testa', 'Spinta MS', 'Comp AP'] as const;
export const ROUTES = ['straight', 'diverging'] as const;
export type Route = (typeof ROUTES)[number];

/** An SCMT information point (PI), as read in the direction of travel. */
export interface InformationPoint {
  /** NID_MACROAREA, NID_AREA and NID_PI, as `1,2,3`. */
  id?: string;
  /** The header of the packet 44 that carried it. Absent: SCMT's own. */
  NID_XUSER?: number;
  NID_NTC?: number;
  /** Signal, line, slowdown, diameter check, or end of protection. */
  NID_PACCHETTO: 'S' | 'L' | 'R' | 'CD' | 'FP';
  M_SST?: Equipment;
  /** Switches the way in which the antenna powers the balises. */
  Modo_captazione?: ClassBSettings['Modalita_BTM'];
  /** The next signal is a pure distant signal. */
  distantAhead?: boolean;
  /** The signal at the point shows stop. */
  atDanger?: boolean;
  V_OBIETTIVO?: number;
  D_OBIETTIVO?: number;
  V_RILASCIO?: number;
  /** The speed that the infill code stands for (Q_INFILL). */
  V_INFILL?: number;
  route?: Route;
  /** The line speed of each rank, in the order of RANKS. The last holds for the ranks left out. */
  V_RANGO?: number[];
  /** The line's braking grade. */
  GDF?: number;
  V_RALLENTAMENTO?: number;
  L_RALLENTAMENTO?: number;
  M_CONTATORE?: number;
  D_CONTROLLO_DIAMETRI?: number;
  balises?: (typeof BALISE_STATES)[number][];
  /** The length over which each balise was in contact. */
  contactDm?: number[];
}

/** R is red, G yellow (giallo), V green (verde); x flashes, and xx flashes in turn. */
export const SSC_ASPECTS = [
  'R',
  'G',
  'Gx',
  'V',
  'R/G',
  'R/Gx',
  'R/V',
  'G/V',
  'G/Vx',
  'G/Vxx',
  'G/G',
  'R/G/V',
  'R/G/Vx',
  'R/G/Vxx',
  'R/G/G',
] as const;
export type SscAspect = (typeof SSC_ASPECTS)[number];

export const SSC_POINTS = [
  'Avviso',
  'Avviso BACC',
  'Avviso PL',
  'Protezione',
  'Protezione BACC',
  'Protezione PL',
  'Partenza CT',
  'Partenza CT BACC',
  'Partenza DV',
  'Partenza DV BACC',
  'L',
  'PVPL',
  'Tag',
] as const;

/** An SSC telegram. A field that is absent has its neutral value. */
export interface SscTelegram {
  TIP: (typeof SSC_POINTS)[number];
  AS?: SscAspect;
  DECT?: number;
  DDEV?: number;
  DRALL?: number;
  DLDEV?: number;
  VDEV?: number;
  VLIN?: number;
}

/** What the driver enters that ETCS does not know, or all of it where SCMT stands alone. */
export interface NationalData {
  time?: string;
  brakePercentage?: number;
  massT?: number;
  lengthM?: number;
  rank?: (typeof RANKS)[number];
  locomotive?: (typeof LOCOMOTIVES)[number];
  /** Chooses between the two ranges of the driving-module speed. */
  crew?: 1 | 2;
  vmcKmh?: number;
}

/** The parts that a bench can break or unplug. */
export const DEVICES = [
  'processor',
  'software baseline',
  'brake valves',
  'odometer',
  'spare odometer',
  'speedometer',
  'antenna A',
  'antenna B',
  'RSC channel A',
  'RSC channel B',
  'recorder',
  'vigilance device',
  'vehicle logic',
  'train radio',
  'remote diagnostics',
  'display link A',
  'display link B',
  'display',
] as const;
export type Device = (typeof DEVICES)[number];

export const CONTACTS = ['plate 1', 'plate 2', 'desk A', 'desk B'] as const;
export type Contact = (typeof CONTACTS)[number];

export const TOOLS = ['maintenance', 'configuration', 'diagnostic'] as const;
export type Tool = (typeof TOOLS)[number];

/** What the function blocks outside the four documents report. */
export const REPORTS = [
  'Fine_CMT',
  'Nuova_misura_diametri',
  'Fine_misura_diametri',
  'Fine_calibrazione',
  'changed conditions',
  'Genera_errore_appuntamento',
  'maintenance overdue',
  'SSC reset',
] as const;
export type Report = (typeof REPORTS)[number];

/** In the order of the letters A to H of their diagnostic codes. */
export const CODE_DEFECTS = [
  'low amplitude',
  'short duty cycle',
  'long duty cycle',
  'low modulation frequency',
  'high modulation frequency',
  'low carrier frequency',
  'high carrier frequency',
  'shallow modulation',
] as const;

/** A point announced by `from` was not found where it should be. */
export interface MissedLink {
  from: string;
  distanceM: number;
  by: 'name' | 'type';
  M_CONTATORE: number;
  /** The points read in the window instead, and the first beyond it. */
  found: { id: string; distanceM: number; direction: 'nominal' | 'reverse'; M_CONTATORE: number }[];
}

export type ClassBInputBody =
  /** By the configuration tool. The values outlast a loss of power. */
  | { input: 'settings'; settings: Partial<ClassBSettings> }
  | { input: 'tool'; tool: Tool }
  /** In the active cab, unless `cab` says otherwise. */
  | { input: 'button'; button: ClassBButton; pressed: boolean; cab?: 'A' | 'B' }
  | { input: 'data'; data: NationalData }
  | { input: 'vigilance'; chain: 1 | 2 }
  | { input: 'point'; point: InformationPoint }
  /** `infill` is the code 420 on the added carrier. */
  | { input: 'code'; code: RscCode; infill: boolean }
  | { input: 'code defect'; carrier: 'base' | 'added'; code: number; defect: (typeof CODE_DEFECTS)[number] }
  | { input: 'missed link'; link: MissedLink }
  | { input: 'ssc'; telegram: SscTelegram }
  | { input: 'ssc mode'; mode: SscMode }
  | { input: 'report'; report: Report }
  /** Another function block raises the error with this code of Table 2-10. */
  | { input: 'error'; code: number }
  | { input: 'fault'; device: Device; present: boolean }
  /** The next two feed the wiring of an SCMT that stands alone, in place of the vehicle. */
  | { input: 'contact'; contact: Contact; closed: boolean }
  | { input: 'tachometer'; speedKmh: number }
  /** A state order put on the STM bus. */
  | { input: 'order'; state: StmState }
  /** Marks the moment at which the bench looks at the outputs. It asks for nothing. */
  | { input: 'readout' };

export type ClassBInput = { ntc: number } & ClassBInputBody;
