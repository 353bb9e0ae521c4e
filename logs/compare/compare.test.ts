import { describe, it } from 'node:test';
import { expect } from 'chai';
import fc from 'fast-check';
import { csv, isUp, read, talk, TELEGRAM, type Timed } from '../testing/messages.js';
import { align } from './align.js';
import { type CompareOptions, compareTraces } from './index.js';
import { asPage } from '../../reports/comparison.js';

function emergency(who = talk(), { answer = 2, ackAfterS = 0.5, idleS = 40, distanceM = 310 } = {}): Timed[] {
  const { up, down, report, position, ack } = who;
  const t = idleS + 10;
  return [
    ...who.idle(0, idleS),
    down(t, 16, { NID_EM: 1 }),
    up(t + 0.8, 147, { NID_EM: 1, Q_EMERGENCYSTOP: answer, ...position('TR', distanceM) }),
    report(t + 1, 'TR', distanceM),
    down(t + 30, 6, { M_ACK: 1 }),
    ack(t + 30 + ackAfterS, t + 30),
    down(t + 60, 18, { NID_EM: 1 }),
  ];
}

const compare = async (a: Timed[], b: Timed[], options: Partial<CompareOptions> = {}) =>
  compareTraces(await read(csv(a)), await read(csv(b)), { toleranceS: 2, ...options });
const differences = async (...args: Parameters<typeof compare>) =>
  (await compare(...args)).lines.filter(({ kind }) => kind !== 'same');
const kinds = async (...args: Parameters<typeof compare>) =>
  (await differences(...args)).map(({ kind, message }) => `${kind} ${message}`);

describe('two logs', () => {
  const run = emergency();
  const others = {
    clocks: emergency(talk({ clockS: 7 })),
    identities: emergency(talk({ engine: 5 })),
    positions: emergency(talk(), { distanceM: 350 }),
    repeats: emergency(talk(), { idleS: 200 }),
  };
  for (const [aspect, other] of Object.entries(others))
    it(`may differ in ${aspect}, unless told otherwise`, async () => {
      expect((await compare(run, other)).equivalent).to.equal(true);
      expect((await compare(run, other, { also: [aspect as 'clocks'] })).equivalent).to.equal(false);
    });

  it('may see messages cross in the air, and only one may have telegrams', async () => {
    const atRbc = [
      ...run.map((message) => ({ ...message, t: message.t + (isUp(message) ? 4.5 : 0) })),
      { t: 3, hex: TELEGRAM },
    ];
    const rows = csv(atRbc).replace(`SSB,RBC,${TELEGRAM}`, `balise,SSB,${TELEGRAM}`);
    const { equivalent, ignored } = compareTraces(await read(csv(run)), await read(rows), { toleranceS: 5 });
    expect([equivalent, ignored.at(-1)]).to.deep.equal([true, 'telegrams, which only one log has']);
  });

  it('show a change down to the variable', async () => {
    const [line, ...rest] = await differences(run, emergency(talk(), { answer: 0 }));
    expect([line?.kind, line?.message, rest]).to.deep.equal(['changed', 147, []]);
    expect(line?.variables?.map(({ name, a, b }) => [name, a?.[0], b?.[0]])).to.deep.equal([
      ['Q_EMERGENCYSTOP', '2', '0'],
    ]);
  });

  it('show missing and extra messages, and a mode that was never reported', async () => {
    expect(await kinds(run, run.toSpliced(-2, 1))).to.deep.equal(['missing 146']);
    expect(await kinds(run.slice(0, -1), run)).to.deep.equal(['extra 18']);
    expect(await kinds(run, run.toSpliced(-4, 1))).to.deep.equal(['missing 136']);
  });

  it('show an acknowledgement of the wrong message', async () => {
    expect(await kinds(run, run.toSpliced(-2, 1, talk().ack(80.5, 50)))).to.deep.equal(['changed 146']);
  });

  it('show a slower reaction, and another order', async () => {
    const [line] = await differences(run, emergency(talk(), { ackAfterS: 4 }));
    expect([line?.kind, line?.a?.reactionS, line?.b?.reactionS]).to.deep.equal(['reaction', 0.5, 4]);
    const { up, down } = talk();
    expect(await kinds([up(0, 156), down(60, 6)], [down(0, 6), up(60, 156)])).to.deep.equal(['moved 6']);
  });

  it("keep a file's name as text on the page", async () => {
    const page = asPage({ ...(await compare(run, run.slice(0, -1))), a: '<script>', b: 'b', warnings: [] });
    expect(page).to.include('&lt;script&gt;').and.include('missing in B').and.not.include('<script>');
  });
});

describe('an alignment', () => {
  it('pairs equal values in order, and loses few where there are thousands of differences', () => {
    const edits = fc.array(fc.nat(19), { minLength: 4000, maxLength: 4000 });
    const property = fc.property(edits, (dice) => {
      const a = dice.map((_, index) => index % 97);
      const b = a.flatMap((value, index) =>
        dice[index] === 0 ? [] : dice[index] === 1 ? [value, -1] : [value],
      );
      const matches = align(a, b);
      expect(
        matches.every(
          ([x, y], n) => a[x] === b[y] && x > (matches[n - 1]?.[0] ?? -1) && y > (matches[n - 1]?.[1] ?? -1),
        ),
      ).to.equal(true);
      expect(matches.length).to.be.at.least(0.99 * b.filter((value) => value >= 0).length);
    });
    fc.assert(property, { seed: 6, numRuns: 5 });
  });
});
