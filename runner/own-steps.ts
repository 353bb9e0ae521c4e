import { basename, relative, sep } from 'node:path';
import { InputError, messageOf } from '../input/input-error.js';
import { isScript, loadScript } from '../input/script.js';
import { filesIn } from '../steps/plans.js';

/** Loads the scripts of a user's suite that lie in a folder `steps`, or are named like `radio.steps.ts`. */
export async function loadOwnSteps(suite: string): Promise<void> {
  const definesSteps = (path: string): boolean =>
    relative(suite, path).split(sep).includes('steps') || /(^|\.)steps\.\w+$/.test(basename(path));
  for (const path of filesIn(suite).filter(isScript).filter(definesSteps)) {
    try {
      await loadScript(path);
    } catch (error) {
      throw new InputError(`${path}: ${messageOf(error).trim().replace(/\.$/, '')}.`);
    }
  }
}
