import { existsSync } from 'node:fs';
import { packagePath } from '../../io/package-path.js';

/** A file of the reference material, which lies beside the checkout and is no part of it. */
export const sharedPath = (...parts: string[]) => packagePath('..', 'shared', ...parts);

/** Test options that skip, saying why, where the reference material is missing. In CI such a test runs and fails. */
export const needsShared = {
  skip:
    !existsSync(sharedPath()) &&
    process.env.CI !== 'true' &&
    'the reference material in ../shared is missing',
};
