import { spawnSync } from 'node:child_process';

export interface Measured {
  seconds: number;
  /** Of all threads together. */
  cpuS: number;
  peakMb: number;
  status: number | null;
  stdout: string;
  stderr: string;
}

// Each thread runs it, and the main one is the last to end.
const REPORT = "process.on('exit',()=>console.error('usage '+JSON.stringify(process.resourceUsage())))";

/** Runs Node with these arguments. */
export function measure(args: string[], cwd: string): Measured {
  const startMs = performance.now();
  const preload = ['--import', `data:text/javascript,${REPORT}`];
  const { status, stdout, stderr } = spawnSync(process.execPath, [...preload, ...args], {
    encoding: 'utf8',
    cwd,
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - startMs) / 1000;
  const report = [...stderr.matchAll(/usage (.*)/g)].at(-1)?.[1];
  if (report === undefined) throw new Error(`${args[0]} did not end in order. ${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(report) as NodeJS.ResourceUsage;
  const cpuS = (userCPUTime + systemCPUTime) / 1e6;
  return { seconds, cpuS, peakMb: (maxRSS * 1024) / 1e6, status, stdout, stderr };
}
