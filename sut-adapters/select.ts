import { InputError, unknownName } from '../input/input-error.js';
import type { AdapterFactory } from './contract.js';
import { createReference } from './reference/index.js';

/** The on-board that `--sut` names. */
export function selectAdapter(sut: string): Promise<AdapterFactory> {
  if (sut === 'reference') return Promise.resolve(createReference);
  throw new InputError(`--sut: ${unknownName('on-board', sut, ['reference'])}.`);
}
