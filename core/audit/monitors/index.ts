import type { MonitorFactory } from '../monitor.js';
import { acknowledgements } from './acknowledgements.js';
import { brakes } from './brakes.js';
import { causes } from './causes.js';
import { engineering } from './engineering.js';
import { modes } from './modes.js';
import { rearEnd } from './rear-end.js';
import { reportContent } from './report-content.js';
import { reportTimes } from './report-times.js';
import { requests, trainData } from './requests.js';
import { responseTimes } from './response-times.js';
import { sessions, timeStamps } from './sessions.js';
import { authorityEnd, stops } from './stops.js';
import { supervision } from './supervision.js';
import { tracksideDuties } from './trackside.js';
import { validation } from './validation.js';

export const MONITORS: readonly MonitorFactory[] = [
  timeStamps,
  sessions,
  acknowledgements,
  reportTimes,
  rearEnd,
  reportContent,
  requests,
  trainData,
  validation,
  stops,
  authorityEnd,
  modes,
  causes,
  brakes,
  supervision,
  responseTimes,
  tracksideDuties,
  engineering,
];
