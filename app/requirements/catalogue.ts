// The live requirements of the four class B documents, and the scenarios that are tagged with each.
import { parse } from 'csv-parse/sync';
import { InputError, unknownName } from '../../io/input-error.js';
import { packagePath } from '../../io/package-path.js';
import { readText } from '../../io/text.js';
import { featureFilesIn, scenariosIn, type Scenario } from '../../steps/plans.js';

export const DOCUMENTS = {
  integration: 'RFI TC.SCC SR CM 03 R01 C',
  'operating-modes': 'RFI TC.PATC SR CM 03 M 85 H',
  'ssc-signals': 'RFI TC.PATC SR AP 03 M05 C',
  'ssc-revision': 'RFI_SSB_133',
} as const;

export interface Requirement {
  id: string;
  document: keyof typeof DOCUMENTS;
  section: string;
  /** RFI's marks E, F and O. */
  kind: 'essential' | 'optional' | 'alternative';
  /** Why it has no scenario. */
  exemption?: { status: 'not-testable' | 'not-implemented'; reason: string };
  scenarios: Scenario[];
}

type Row = Pick<Requirement, 'id' | 'document' | 'section' | 'kind'> & {
  status: '' | NonNullable<Requirement['exemption']>['status'];
  reason: string;
};

/** Refuses a tag that names no requirement, and a requirement with both a scenario and an exemption, or neither. */
export function loadRequirements(folder = packagePath('features', 'class-b')): Requirement[] {
  const path = `${folder}/requirements.csv`;
  const requirements = parse<Row>(readText(path), { columns: true }).map(
    ({ status, reason, ...row }): Requirement => ({
      ...row,
      ...(status && { exemption: { status, reason } }),
      scenarios: [],
    }),
  );
  const byId = new Map(requirements.map((requirement) => [requirement.id, requirement]));
  for (const scenario of featureFilesIn(folder).flatMap(scenariosIn)) {
    for (const tag of new Set(scenario.tags.filter((one) => !one.startsWith('only:')))) {
      const requirement = byId.get(tag);
      if (!requirement) {
        throw new InputError(
          `${scenario.path}:${scenario.fileLine}: ${unknownName('requirement', tag, [...byId.keys()])}.`,
        );
      }
      requirement.scenarios.push(scenario);
    }
  }
  requirements.forEach(({ id, exemption, scenarios }, index) => {
    if (Boolean(exemption?.reason) === scenarios.length > 0) {
      throw new InputError(`${path}:${index + 2}: ${id} needs either a scenario or a reason to have none.`);
    }
  });
  return requirements;
}

/** In any letter case. SSC's long ids may be given from `SyRS-` on. */
export function resolveRequirement(given: string, requirements: readonly Requirement[]): Requirement {
  const wanted = given.toLowerCase();
  const found = requirements.find(({ id }) =>
    [id, id.replace(/^.*(?=SyRS-)/, '')].some((name) => name.toLowerCase() === wanted),
  );
  if (found) return found;
  throw new InputError(
    `${unknownName(
      'requirement',
      given,
      requirements.map(({ id }) => id),
    )}.`,
  );
}
