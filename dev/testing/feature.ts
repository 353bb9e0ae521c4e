import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planOf, scenariosIn } from '../../steps/plans.js';
import { scratchFolder } from './esc.js';

/** The plan of a scenario given as its steps alone. The first step stands on line 3 of `made-up.feature`. */
export function planFrom(steps: string, line = 'NOPD', background = '', vocabulary?) {
  const path = join(scratchFolder(), 'made-up.feature');
  writeFileSync(
    path,
    `Feature: Made up\n${background && `Background:\n${background}\n`}Scenario: MADE_UP\n${steps.trim()}\n`,
  );
  return planOf(scenariosIn(path)[0], line, { vocabulary });
}
