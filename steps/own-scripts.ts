import { basename, relative, sep } from 'node:path';
import { InputError, messageOf } from '../io/input-error.js';
import { isScript, loadScript } from '../io/script.js';
import { filesIn } from './plans.js';

/** Loads the scripts of a user's suite that lie in a folder `steps`, or are named like `radio.steps.ts`. Says whether it has any. */
export async function loadOwnSteps(suite: string): Promise<boolean> {
  if (suite === 'class-b') return false;
  const definesSteps = (path: string): boolean =>
    relative(suite, path).split(sep).includes('steps') || /(^|\.)steps\.\w+$/.test(basename(path));
  const scripts = filesIn(suite).filter(isScript).filter(definesSteps);
  for (const path of scripts) {
    try {
      await loadScript(path);
    } catch (error) {
      throw new InputError(`${path}: ${messageOf(error).trim().replace(/\.$/, '')}.`);
    }
  }
  return scripts.length > 0;
}
