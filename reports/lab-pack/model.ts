// What a lab pack says, in one language. The PDF and the form are both made from it.
import type { Role } from '../../campaign/witness-questions.js';
import type { Language } from '../../core/trace/language.js';
import type { Layout } from '../../esc-types/layout-types.js';

export const LOG_KINDS = ['RBC', 'RIU', 'recorder', 'event log', 'DMI video'] as const;
export type LogKind = (typeof LOG_KINDS)[number];

/** What takes time to change between two tests, the slowest first. */
export const SETUP_PARTS = ['line', 'environment', 'layout', 'train', 'classB'] as const;
export type SetupPart = (typeof SETUP_PARTS)[number];
export type Setup = Record<SetupPart, string>;

/** Something that no log will show, so that a person must tick it. */
export interface Tick {
  role: Role;
  text: string;
  /** By it, an answer on the form finds its sentences. */
  code: string;
}

/** A part of a step in which the actions come before what they bring about. */
export interface Beat {
  driver: string[];
  operator: string[];
  /** What the logs will show. Nobody needs to watch it. */
  expected: string[];
  tick?: Tick;
}

export interface PackStep {
  step: string;
  /** When it applies, if not always. */
  note?: string | undefined;
  beats: Beat[];
}

export interface Procedure {
  number: number;
  test: string;
  line: string;
  variant?: string | undefined;
  title: string;
  setup: Setup;
  /** The parts of the set-up that differ from the test before. */
  changes: SetupPart[];
  logs: LogKind[];
  /** `frontM` is where the train starts. `names` are those that the procedure speaks of. */
  track?: { layout: Layout; title: string; frontM?: number | undefined; names: string[] };
  /** One way to reach the initial conditions, in order. */
  way: string[];
  /** The initial conditions come first. */
  steps: PackStep[];
}

export interface LabPack {
  language: Language;
  escTypes: string[];
  /** The trackside's event log will be recorded, so that the operators tick nothing. */
  hasEventLog: boolean;
  procedures: Procedure[];
  /** The tests of a campaign that need no repeat, but only answers. */
  waiting: string[];
}

export const ticksOf = ({ steps }: Procedure): (Tick & { step: string })[] =>
  steps.flatMap(({ step, beats }) => beats.flatMap(({ tick }) => (tick ? { ...tick, step } : [])));
