// The adapter contract as JSON-RPC 2.0 messages, one a line. See docs/reference/protocol.md.
// The source of protocol.schema.json: run `node scripts/schemas.js` after a change here or to the contract.
import type { DeclaredBaseline } from '../../core/trace/events.js';
import type { Identity, Input, Output, Setup } from '../contract.js';

export const PROTOCOL = 1;

export interface OpenParams {
  /**
   * The highest version that the bench speaks.
   * @minimum 1
   */
  protocol: number;
  setup: Setup;
}

export interface OpenResult extends Pick<
  Identity,
  'shows' | 'clock' | 'parallel' | 'lacks' | 'odometerTolerance'
> {
  /** The version that the adapter will speak, no higher than the bench's. */
  protocol: number;
  /** The on-board's name, version and baseline go into the record of each run. */
  name: string;
  version?: string;
  baseline?: DeclaredBaseline;
}

export interface StepParams {
  /** Seconds since `open`. */
  timeS: number;
  inputs: Input[];
}

export interface StepResult {
  outputs: Output[];
}

export type Call = { jsonrpc: '2.0'; id: number } & (
  | { method: 'open'; params: OpenParams }
  | { method: 'step'; params: StepParams }
  | { method: 'close'; params: object }
);

export type Answer =
  | { jsonrpc: '2.0'; id: number; result: OpenResult | StepResult | null }
  | { jsonrpc: '2.0'; id: number | null; error: { code: number; message: string } };

/** One line of the esc-check adapter protocol, version 1. */
export type Message = Call | Answer;
