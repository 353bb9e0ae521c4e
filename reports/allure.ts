import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeWhole } from '../io/safe-write.js';
import { sha256 } from '../campaign/files.js';
import { fileError } from '../io/input-error.js';
import { casesOf, stepHeading, stepLines, type Case } from './cases.js';
import { findingLine } from './findings.js';
import type { Report } from './model.js';
import type { StepView } from './run-view.js';
import type { Verdict } from './tables.js';
import type { Words } from './words.js';

const STATUS: Partial<Record<Verdict, string>> = {
  passed: 'passed',
  witnessed: 'passed',
  failed: 'failed',
  inconclusive: 'broken',
  unobserved: 'broken',
};

const statusOf = (verdict: Verdict): string => STATUS[verdict] ?? 'skipped';

function stepJson(step: StepView, words: Words): object {
  return {
    name: stepHeading(step, words),
    status: statusOf(step.verdict),
    stage: 'finished',
    parameters: stepLines(step).map((value, index) => ({ name: String(index + 1), value })),
    steps: step.checks.map(({ text, verdict }) => ({
      name: text,
      status: statusOf(verdict),
      stage: 'finished',
    })),
  };
}

// No `description`: Allure reads that as Markdown and HTML, and our texts must stay text.
function resultJson(
  { name, title, suite, verdict, message, view }: Case,
  uuid: string,
  report: Report,
): object {
  const fullName = `${suite} ${name}`;
  const findings = view?.findings.map((finding) => findingLine(finding, report.language)) ?? [];
  const start = Date.parse(view?.run.recordedAt ?? report.writtenAt);
  return {
    uuid,
    // Attempts with one history id show as retries of the latest.
    historyId: sha256(fullName),
    fullName,
    name: `${name} ${title}`,
    status: statusOf(verdict),
    statusDetails: { message: [message, ...findings].filter(Boolean).join('\n') || undefined },
    stage: 'finished',
    start,
    stop: start,
    labels: [
      { name: 'suite', value: suite },
      { name: 'feature', value: name },
      { name: 'framework', value: 'esc-check' },
      ...(view?.tags ?? []).map((value) => ({ name: 'tag', value })),
    ],
    // Allure takes attempts whose parameters differ for different tests, unless those are excluded.
    parameters:
      view?.facts.map(({ label, text, file }) => ({ name: label, value: file ?? text, excluded: true })) ??
      [],
    steps: view?.steps.map((step) => stepJson(step, report.words)) ?? [],
  };
}

/** Java reads a properties file as ISO 8859-1, with escapes for all else. */
const property = (text: string): string =>
  text.replace(/[^\w.,()/-]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Written from our own record, since Allure's Cucumber adapter shows skipped steps as a pass. */
export function writeAllureResults(report: Report): string {
  const { words } = report;
  const folder = join(report.out, 'allure-results');
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    throw fileError(folder, error);
  }
  for (const one of casesOf(report)) {
    const uuid = randomUUID();
    writeWhole(join(folder, `${uuid}-result.json`), JSON.stringify(resultJson(one, uuid, report)));
  }
  const categories = (['failed', 'inconclusive', 'not-executed'] as const).map((verdict) => ({
    name: words[verdict],
    matchedStatuses: [statusOf(verdict)],
  }));
  writeWhole(join(folder, 'categories.json'), JSON.stringify(categories));
  const facts = [
    { label: words.status, text: report.headline.text },
    ...report.particulars,
    { label: 'esc-check', text: report.stamp },
  ];
  const properties = facts.map(({ label, text }) => `${property(label)}=${property(text)}\n`);
  writeWhole(join(folder, 'environment.properties'), properties.join(''));
  return folder;
}
