// What an SCMT that is in charge puts out to the vehicle.
import { those } from './display.js';
import type { ModeControl } from './mode-control.js';
import { MODES } from './modes.js';

export function cutsTraction({ operation, controls, supervision, blocks }: ModeControl): boolean {
  const { tests, brake } = blocks;
  const testing = tests.testingSystem || tests.testingSpeedometer; // V3A15.164, V3A15.94
  return (
    MODES[operation.mode].standing ||
    testing ||
    controls.choosingVmc ||
    brake.applied ||
    !!supervision.overspeed
  );
}

export function outputsOf(control: ModeControl): string[] {
  const { now, desk, tests, brake } = control.blocks;
  return those({
    'traction cut-off': cutsTraction(control),
    'brake valves': !now.integrated && !brake.applied && !brake.unaskedRearm, // UC15.10
    'zero velocity': now.standstill, // V3A15.165, V3A15.166
    'shunting light': desk.shuntingCab && control.operation.mode === 'Manovra', // UC15.97, V3A15.75
    'speedometer test': tests.testingSpeedometer,
    'vigilance test': tests.testingVigilance,
    'rearm alarm': now.settings.TTT_presente && brake.rearmable, // V3A15.184
  });
}
