// What a test needs of an on-board beyond the core of ETCS.
import type { Lacks } from '../core/trace/bench-stop.js';
import type { Layout } from '../esc-types/layout-types.js';
import type { ScriptedPlan } from './script.js';

/** The part of `lacks` that the test needs. A test needs each level of its layout, and an RIU if one speaks in it. */
export function neededOf(lacks: Lacks, { scriptLines }: ScriptedPlan, { levels }: Layout): Lacks | undefined {
  const hearsRiu = scriptLines.some(
    ({ instruction: { claim } = {} }) => claim?.type === 'occurrence' && claim.messages?.from === 'RIU',
  );
  const nationalSystems = lacks.nationalSystems?.filter((id) => levels.some(({ ntc }) => ntc === id)) ?? [];
  const needed: Lacks = {
    ...(lacks.radioInfill && hearsRiu && { radioInfill: true }),
    ...(lacks.level2 && levels.some(({ level }) => level === '2') && { level2: true }),
    ...(nationalSystems.length > 0 && { nationalSystems }),
  };
  return Object.keys(needed).length > 0 ? needed : undefined;
}
