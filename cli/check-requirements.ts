import { groupBy } from '../campaign/records.js';
import { STATUSES, type Standing } from '../app/requirements/check.js';
import { requirementStandings } from '../app/requirements/index.js';
import { aligned, counted, say } from './campaign-text.js';

export interface RequirementsRequest {
  sut: string;
  json?: boolean;
}

function rowsOf({ id, section, kind, status, scenarios = [], reason }: Standing, named: boolean): string[][] {
  const detail = reason ?? counted(scenarios.length, 'scenario');
  const names = named ? scenarios.map((name) => ['', '', '', '', `passed: ${name}`]) : [];
  return [[id, section ? `§${section}` : '', kind, status, detail], ...names];
}

function print(standings: readonly Standing[], named: boolean): void {
  for (const [document, own] of groupBy(standings, (standing) => standing.document)) {
    say(document, ...aligned(own.flatMap((standing) => rowsOf(standing, named))), '');
  }
  const counts = STATUSES.map(
    (wanted) => `${standings.filter(({ status }) => status === wanted).length} ${wanted}`,
  );
  say(`${counted(standings.length, 'requirement')}: ${counts.join(', ')}`);
}

/** Returns the exit status. */
export async function listRequirements(
  ids: readonly string[],
  { sut, json }: RequirementsRequest,
): Promise<number> {
  const standings = await requirementStandings(ids, sut);
  if (json) console.log(JSON.stringify(standings, null, 2));
  else print(standings, ids.length > 0);
  const any = (wanted: Standing['status']): boolean => standings.some(({ status }) => status === wanted);
  if (any('failed')) return 1;
  return any('inconclusive') ? 3 : 0;
}
