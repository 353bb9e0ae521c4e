import { InputError, unknownName } from '../input/input-error.js';
import type { AdapterFactory } from './contract.js';
import { createReference } from './reference/index.js';

/** An on-board for the length of a command. */
export interface SelectedAdapter {
  create: AdapterFactory;
  /** Ends whatever process or connection has served the runs. */
  dispose(): Promise<void>;
}

export interface AdapterOptions {
  /** How long a foreign adapter may take over one call. */
  timeoutS?: number | undefined;
}

/** The on-board that `--sut` names. */
export const selectAdapter: (sut: string, options?: AdapterOptions) => Promise<SelectedAdapter> = (sut) => {
  if (sut === 'reference')
    return Promise.resolve({ create: createReference, dispose: () => Promise.resolve() });
  throw new InputError(`--sut: ${unknownName('on-board', sut, ['reference'])}.`);
};
