import { faults as brakes } from './brakes.js';
import type { AuditFault } from './fault.js';
import { faults as modes } from './modes.js';
import { faults as radio } from './radio.js';
import { faults as reports } from './reports.js';

export const faults: AuditFault[] = [...radio, ...reports, ...modes, ...brakes];
