import type { CheckResult, Evidence } from '../../core/judge/result.js';
import { markup, type Markup } from '../../io/markup.js';
import { COLUMNS, evidenceKind, stampOf, type RunView, type StepView } from '../run-view.js';
import { verdictCell } from '../tables.js';
import type { Words } from '../words.js';
import { cellHtml, factsHtml } from './parts.js';

function checkHtml({ text, details = [], verdict }: CheckResult): Markup {
  const rows = details.length > 0 && markup`<small>${details.join('\n')}</small>`;
  return markup`<p${verdict !== 'passed' && markup` class="is-${verdict}"`}>${text}${rows}</p>`;
}

function evidenceHtml(evidence: Evidence, prefix?: string): Markup {
  const { event, at, tTrain } = evidence;
  const clock = tTrain !== undefined && `, T_TRAIN ${tTrain}`;
  return markup`<p data-event="${event}" title="${at}">${prefix}<b>${stampOf(evidence)}</b> <span>${evidenceKind(evidence)}${clock}</span></p>`;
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
    <tr class="step" tabindex="0" data-step="${step.step}"><th>${step.label}${cells}
      <td>${cellHtml(verdictCell(step.verdict, words, step.measured))}<td class="stamps">${evidence}
    ${remarks.length > 0 && markup`<tr class="remarks is-${step.verdict}"><td><td colspan="6">${remarks}`}`;
}

export function runHtml(view: RunView, chart: string | undefined, words: Words): Markup {
  const { run, verdict, tags } = view;
  const headings = [words.step, ...COLUMNS.map((column) => words[column]), words.verdict, words.timeStamp];
  return markup`
    <details class="run" id="${run.id}" data-test="${run.test}" data-line="${run.line}" data-verdict="${verdict}" data-environment="${run.environment}">
      <summary>
        <span>${cellHtml(verdictCell(verdict, words, run.judgement.verdict))}</span>
        <b>${view.label}</b>
        <span class="title">${run.title}</span>
        <span>${tags.map((tag) => markup`<i class="tag">${tag}</i>`)}<time>${view.date}</time></span>
      </summary>
      <h3>${view.name}</h3>
      ${view.remarks.map((remark) => markup`<p class="remark ${remark === view.reason && `is-${verdict}`}">${remark}</p>`)}
      ${factsHtml(view.facts)}
      <div class="wide"><table class="steps">
        <thead><tr>${headings.map((heading) => markup`<th>${heading}`)}
        <tbody>${view.steps.map((step) => stepHtml(step, words))}
      </table></div>
      ${!run.watch && markup`<div class="charts" data-chart="${chart}"></div>`}
    </details>`;
}
