// The catalogue of wrong on-boards. See docs/reference/faults.md.
import { readdirSync } from 'node:fs';
import { InputError, unknownName } from '../../io/input-error.js';
import { createReference, type ReferenceAdapter } from '../reference/index.js';
import type { AuditFault } from './audit/fault.js';
import type { Fault } from './fault.js';
import { FaultyAdapter } from './faulty-adapter.js';

export type { Fault } from './fault.js';

const folder = new URL('catalogue/', import.meta.url);

/** Each file of the catalogue exports the `faults` of one subject. */
export async function allFaults(): Promise<Fault[]> {
  const files = readdirSync(folder).filter((name) => /^[a-z0-9-]+\.[jt]s$/.test(name));
  const subjects = files.map((file) => import(new URL(file, folder).href) as Promise<{ faults: Fault[] }>);
  return (await Promise.all(subjects)).flatMap(({ faults }) => faults);
}

/** The defects that no table of RFI shows, each of which a rule of the audit must find. */
export const auditFaults = async (): Promise<AuditFault[]> => (await import('./audit/index.js')).faults;

export async function faultNamed(name: string): Promise<Fault> {
  const faults = [...(await allFaults()), ...(await auditFaults())];
  const fault = faults.find((one) => one.name === name.toLowerCase());
  if (fault) return fault;
  const names = faults.map((one) => one.name);
  throw new InputError(`--fault: ${unknownName('fault', name, names)}.`);
}

export const createFaulty = (fault: Fault, right = createReference()): ReferenceAdapter =>
  new FaultyAdapter(right, fault);
