// The level 1 trackside: switched balise groups and the radio infill unit. See docs/reference/trackside-level-1.md.
import { InputError } from '../../../io/input-error.js';
import { telegramsOf } from '../balises.js';
import type { Equipment, GroupContent, Site } from '../equipment.js';
import { named, type Group } from '../track.js';
import { groupContent } from './groups.js';
import { Riu } from './riu.js';
import type { Level1Site } from './site.js';

function checkNames({ plan, track }: Level1Site): void {
  const groups = track.groups.filter(({ role }) => role === 'level 1');
  for (const name of Object.keys(plan.tasks ?? {})) named('level 1 balise group', name, groups);
  const signals = [Object.keys(plan.approximateEnds ?? {}), plan.limitedSupervisionFrom?.signal ?? []].flat();
  for (const name of signals) named('signal', name, track.layout.signals);
}

/** Subset-026 8.4.1.4.4: packet 136 marks infill only within its own telegram, so none may spill into the next. */
function checkInfillFits({ profile }: Site, group: Group, content: GroupContent): void {
  if (!content.packets.some(({ NID_PACKET }) => NID_PACKET === 136)) return;
  try {
    telegramsOf({ ...group, balises: 1 }, content, profile);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`the infill of balise group ${group.name} does not fit one balise.`);
  }
}

/** The level 1 equipment of a site, if it has any. */
export function createLevel1(base: Site): Equipment | undefined {
  const rules = base.profile.level1;
  if (!rules) return undefined;
  const site: Level1Site = {
    rules,
    ...base,
    plan: base.track.layout.level1 ?? {},
    failedEncoders: new Set(),
  };
  checkNames(site);
  const riu = rules.radioInfill && new Riu(site, rules.radioInfill);
  return {
    endpoints: riu ? [riu.endpoint] : [],
    contentOf(group) {
      if (group.role !== 'level 1') return undefined;
      const content = groupContent(site, group);
      checkInfillFits(site, group, content);
      return content;
    },
    obey(order) {
      if (order.command !== 'fail encoder') return;
      site.failedEncoders.add(named('signal', order.signal, site.track.layout.signals));
    },
    step: (timeS) => riu?.step(timeS),
  };
}
