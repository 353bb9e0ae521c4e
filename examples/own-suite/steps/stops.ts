import { Then, When } from 'esc-check';
import { MODES, packetOf } from 'esc-check/etcs';

When(
  'the operator orders {int} emergency stops, {int} s apart',
  async (bench, count: number, gapS: number) => {
    for (let given = 0; given < count; given++) {
      if (given > 0) await bench.wait(gapS);
      await bench.operate({ command: 'emergency stop' });
    }
  },
);

Then('the on-board reports mode {word}', (mode: string) => ({
  that: 'comes',
  channel: 'radio',
  select: ({ message }) => message?.NID_MESSAGE === 136,
  check({ message }) {
    const reported = MODES[(message && packetOf(message, 0)?.M_MODE) ?? -1];
    return reported === mode || `it reports ${reported}`;
  },
}));

Then('the emergency brake stays on', () => ({
  that: 'keeps holding',
  channel: 'brake',
  check: ({ event }) => event.emergency || 'it is off',
}));
