import type { CheckResult, Evidence } from '../../core/judge/result.js';
import { markup, type Markup } from '../../io/markup.js';
import { COLUMNS, evidenceKind, stampOf, type RunView, type StepView } from '../run-view.js';
import { findingLine } from '../findings.js';
import type { Report } from '../model.js';
import { verdictCell } from '../tables.js';
import type { Words } from '../words.js';
import { cellHtml, factsHtml } from './parts.js';

function checkHtml({ text, details = [], verdict }: CheckResult): Markup {
  const rows = details.length > 0 && markup`<small>${details.join('\n')}</small>`;
  return markup`<p${verdict !== 'passed' && markup` class="is-${verdict}"`}>${text}${rows}</p>`;
}

function evidenceHtml(evidence: Evidence, prefix?: string): Markup {
  const { at, tTrain } = evidence;
  const clock = tTrain !== undefined && `, T_TRAIN ${tTrain}`;
  return markup`<p title="${at}">${prefix}<b>${stampOf(evidence)}</b> ${evidenceKind(evidence)}${clock}</p>`;
}

function stepHtml(step: StepView, words: Words): Markup {
  const cells = COLUMNS.map(
    (name) => markup`<td>${step.checks.filter(({ column }) => column === name).map(checkHtml)}`,
  );
  const evidence = [
    ...step.evidence.map((it) => evidenceHtml(it)),
    ...step.nearest.map((it) => evidenceHtml(it, `${words.nearest}: `)),
  ];
  const remarks = step.remarks.map((remark) => markup`<p>${remark}</p>`);
  return markup`
    <tr><th>${step.label}${cells}
      <td>${cellHtml(verdictCell(step.verdict, words, step.measured))}<td class="stamps">${evidence}
    ${remarks.length > 0 && markup`<tr class="remarks is-${step.verdict}"><td><td colspan="6">${remarks}`}`;
}

/** For a browser without scripts. */
export function runHtml(view: RunView, { words, language }: Report, folder: string): Markup {
  const { run, verdict, tags } = view;
  const headings = [words.step, ...COLUMNS.map((column) => words[column]), words.verdict, words.timeStamp];
  const findings = view.findings.map((one) => markup`<p class="remark">${findingLine(one, language)}</p>`);
  return markup`
    <details class="run" id="${run.id}">
      <summary>
        ${cellHtml(verdictCell(verdict, words, run.judgement.verdict))} <b>${view.label}</b> ${run.title}
        ${tags.map((tag) => markup` <i class="tag">${tag}</i>`)} <small>${view.date}</small>
      </summary>
      <h3>${view.name}</h3>
      ${view.remarks.map((remark) => markup`<p class="remark ${remark === view.reason && `is-${verdict}`}">${remark}</p>`)}
      ${findings}
      ${factsHtml(view.facts, folder)}
      <div class="wide"><table class="steps">
        <thead><tr>${headings.map((heading) => markup`<th>${heading}`)}
        <tbody>${view.steps.map((step) => stepHtml(step, words))}
      </table></div>
    </details>`;
}
