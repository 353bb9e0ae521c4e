// The Check Report as a PDF.
//
// The pages are laid out twice and never kept. The first time gives what page 1 must already know: how many pages there
// are, and whether a character could not be printed. The second time draws them.
import { replaceFile } from '../../io/safe-write.js';
import { NEUTRAL } from '../colours.js';
import type { Report } from '../model.js';
import { timeText } from '../run-view.js';
import { anchorsOf, frontChapter, laterChapters } from './chapters.js';
import { PdfFile, type Properties } from './file.js';
import type { FontFile, Fonts } from './fonts.js';
import { pagesOf, type Block } from './layout.js';

const STAND_INS_NAMED = 8;

function propertiesOf({ words, particulars, language, stamp }: Report): Properties {
  const author = particulars.find(({ label }) => label === words.applicant)?.text;
  return { title: words.title, author, language, keywords: stamp };
}

function pageCount(chapters: Iterable<Block[]>, fonts: Fonts): number {
  let count = 0;
  for (const chapter of chapters) {
    for (const pages = pagesOf(chapter, fonts); !pages.next().done;) count++;
  }
  return count;
}

function warningsOf({ standIns }: Fonts, { words }: Report): string[] {
  if (standIns.size === 0) return [];
  const named = [...standIns].slice(0, STAND_INS_NAMED).join(' ');
  return [`${words.standIns}: ${named}${standIns.size > STAND_INS_NAMED ? ' …' : ''}`];
}

function draw(report: Report, file: PdfFile): string[] {
  const { words, headline, writtenAt } = report;
  const { fonts } = file;
  const anchors = anchorsOf(report);
  pageCount([frontChapter(report, anchors, [])], fonts);
  const later = pageCount(laterChapters(report, anchors), fonts);
  const warnings = warningsOf(fonts, report);
  const front = frontChapter(report, anchors, warnings);
  const total = pageCount([front], fonts) + later;

  const grey = (text: string) => [{ text, color: NEUTRAL.ink }];
  const footer = grey([words.title, headline.text, timeText(writtenAt)].join('  ·  '));
  let number = 0;
  for (const chapters of [[front], laterChapters(report, anchors)]) {
    for (const chapter of chapters) {
      for (const page of pagesOf(chapter, fonts)) {
        file.add(page, footer, grey(`${words.page} ${++number} / ${total}`));
      }
    }
  }
  file.end();
  return warnings;
}

/** Returns the warnings about the PDF, which also stand on its first page. `fallbacks` replaces the fonts of the system. */
export function writePdf(report: Report, path: string, fallbacks?: readonly FontFile[]): string[] {
  let warnings: string[] = [];
  replaceFile(path, false, (descriptor) => {
    warnings = draw(report, new PdfFile(descriptor, propertiesOf(report), fallbacks));
  });
  return warnings;
}
