// The job behind `esc requirements`: it runs the class B scenarios, and says how each requirement stands.
import { selectAdapter } from '../../sut-adapters/select.js';
import type { JobOptions } from '../job.js';
import { loadRequirements, resolveRequirement } from './catalogue.js';
import { checkRequirements, type Standing } from './check.js';

/** Without `ids`, all the requirements. */
export async function requirementStandings(
  ids: readonly string[],
  sut: string,
  job: JobOptions = {},
): Promise<Standing[]> {
  const all = loadRequirements();
  const chosen = ids.length > 0 ? [...new Set(ids.map((id) => resolveRequirement(id, all)))] : all;
  const adapter = await selectAdapter(sut);
  return checkRequirements(chosen, { adapter: adapter.create }, job).finally(() => adapter.dispose());
}
