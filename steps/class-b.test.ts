import { describe, it } from 'node:test';
import { expect } from 'chai';
import { planFrom } from '../dev/testing/feature.js';

const MISTAKES = [
  ['the class B system is configured with T_Funzione 3/1', 'each least value must be below its greatest'],
  ['the class B system is configured with T_Inserzione 1/5', 'must not overlap'],
  ['the class B system is configured with massStepT 0', 'massStepT must be above 0'],
  ['the class B system is configured with T_Funzion 1/2', 'T_Funzione'],
  ['SCMT reads a point with M_SST CMT', 'NID_PACCHETTO is missing'],
  ['the driver enters the national data time 25:00', 'time is written as 09:30'],
  ['another block raises error 5', 'error code'],
  ['the readout shows no function signal', 'signals'],
  ['the readout shows -', 'checks nothing'],
];

describe('a class B sentence', () => {
  for (const [sentence, cause] of MISTAKES) {
    it(`is refused: ${sentence}`, () => {
      expect(() => planFrom(`* step 1\nWhen ${sentence}`))
        .to.throw(cause)
        .with.property('message')
        .that.includes('made-up.feature:4');
    });
  }
});
