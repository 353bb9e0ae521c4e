// Holds each feature against the rows of RFI's table, as a script extracted them.
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { expect } from 'chai';
import { linesOf, shortId } from '../matrix/index.js';
import { availableTests, plansFor } from '../steps/plans.js';
import { needsShared, sharedPath } from '../dev/testing/shared.js';

const numbers = (text: string) => (text.match(/\d+/g) ?? []).map(Number);

function mentioned(statements) {
  const messages = new Set<number>();
  const packets = new Set<number>();
  for (const { text, details = [], claim } of statements) {
    // Only what is checked counts, on some line at least.
    if (!claim || claim.type === 'action') continue;
    const plain = text.replace(/"[^"]*"/g, '""');
    for (const [, id] of plain.matchAll(/message (\d+)/g)) messages.add(Number(id));
    if (plain.includes('the on-board acknowledges')) messages.add(146);
    const lists = [
      ...plain.matchAll(/with packets? ([\d, orand]+)/g),
      ...details.flatMap((row) => [
        ...row.matchAll(/^packet ([\d or]+): present/g),
        ...row.matchAll(/^(\d+)(?:#\d+)?\./g),
      ]),
    ];
    for (const [, list] of lists) for (const id of numbers(list)) packets.add(id);
  }
  return { messages, packets };
}

const inventory = () => JSON.parse(readFileSync(sharedPath('spec', 'inventory.json'), 'utf8'));

for (const id of availableTests()) {
  test(`${shortId(id)} has the steps, messages and packets of its table`, needsShared, () => {
    const table = inventory().find((entry) => entry.id === id);
    expect(table, 'the test is in the inventory').to.exist;
    expect(linesOf(id), 'runs on the lines that its text names').to.include.members(table.linesNamed);
    const plans = linesOf(id).flatMap((line) => {
      const variants = plansFor(id, line);
      expect(variants, `scenarios on ${line}`).to.not.be.empty;
      return variants;
    });
    const steps = table.steps.map(({ step }, index) =>
      table.steps.findIndex((other) => other.step === step) < index ? `${step}bis` : step,
    );
    for (const plan of plans) {
      expect(plan.test).to.equal(id);
      expect(
        plan.steps.map(({ step }) => step),
        `steps on ${plan.line}`,
      ).to.deep.equal(steps);
    }
    const missing = table.steps.flatMap((row, index) => {
      const found = mentioned(plans.flatMap((plan) => plan.steps[index].statements));
      return (['messages', 'packets'] as const).flatMap((kind) =>
        row[kind].filter((one) => !found[kind].has(one)).map((one) => `step ${steps[index]}: ${kind} ${one}`),
      );
    });
    expect(missing).to.deep.equal([]);
  });
}
