import type { TrainMessage, TrainPacket } from '../../../core/etcs/index.js';
import type { BrakeCommands, DmiState } from '../../../core/trace/dmi.js';
import { withPacket } from '../edits.js';
import type { Fault, Inside, Tampering } from '../fault.js';

/** A defect that is there to prove a rule of the audit. It aims at no step of a test. */
export interface AuditFault extends Fault {
  /** The rules that must find it, in a run of this test on this line. */
  shows: { rules: string[]; test: string; line: string };
}

/** `run` is a test and a line, as in `MEI_001 NOPD`. */
export function fault(
  name: string,
  rules: string,
  run: string,
  defect: string,
  tamper: Fault['tamper'],
): AuditFault {
  const [test = '', line = ''] = run.split(' ');
  return { name, defect, aims: {}, shows: { rules: rules.split(' '), test, line }, tamper };
}

export const neverSays = (...ids: number[]): Tampering => ({
  says: ({ NID_MESSAGE }) => (ids.includes(NID_MESSAGE) ? [] : undefined),
});

/** Every position report has the values that `edit` returns. */
export const reports = (edit: (packet: TrainPacket<0>) => Partial<TrainPacket<0>>): Tampering => ({
  says: (message: TrainMessage) => withPacket(message, 0, edit),
});

export function brakesLate(inside: Inside, delayS: number): Tampering {
  const history: { t: number; commands: BrakeCommands }[] = [];
  return {
    brakes(commands) {
      history.push({ t: inside.nowS, commands });
      while ((history[1]?.t ?? Infinity) <= inside.nowS - delayS) history.shift();
      return history[0]?.commands;
    },
  };
}

/** The display freezes for 5 s whenever it is about to show what `isLate` describes. */
export function showsLate(inside: Inside, isLate: (dmi: DmiState) => boolean): Tampering {
  let before = { t: -Infinity, dmi: inside.dmi };
  return {
    shows(dmi) {
      if (!isLate(dmi)) before = { t: inside.nowS, dmi };
      return inside.nowS - before.t <= 5 ? before.dmi : undefined;
    },
  };
}
