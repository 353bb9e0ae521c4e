// Which requests the driver acknowledges without a step that says so.
//
// A DMI may show its requests one at a time, and may lock its menus until they are acknowledged. A request that is left
// standing can therefore hide the one that the test is about. So the driver acts as a person would:
// - The release of a brake is always acknowledged, since no table mentions it.
// - A text that no later step acknowledges is read, and then acknowledged.
// - A request that stands in the way of what the driver has to do next is acknowledged first.
// Any other mode or level is left alone, because a missing acknowledgement may be the point of the test.
import type { Request } from '../../core/trace/dmi.js';

export type RequestTest = (request: Request) => boolean;

/** How long a text stays on the DMI before the driver has read it. */
const READING_S = 3;

const isText = ({ kind }: Request): boolean => kind === 'text' || kind === 'notice';

export const isSameRequest = (a: Request, b: Request): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b);

export class Attention {
  /** The driver acknowledges whatever is asked. */
  isFree = true;
  /** Whether a step that is still to come acknowledges this request. */
  isPlanned: RequestTest = () => false;
  /** The DMI does not offer what the driver needs next. */
  isHeldUp = false;
  private noticed: { request: Request; sinceS: number } | undefined;

  constructor(
    private readonly reactionS: number,
    /** Without a DMI: whether the driver keeps trying this request. */
    private readonly isRetried: RequestTest,
  ) {}

  /** The request to acknowledge in this step, if any. */
  due(requests: readonly Request[], nowS: number): Request | undefined {
    const request = requests.find((one) => this.isPrompt(one)) ?? requests.find((one) => this.isUnasked(one));
    if (!request) return (this.noticed = undefined);
    if (!this.noticed || !isSameRequest(this.noticed.request, request))
      this.noticed = { request, sinceS: nowS };
    if (nowS - this.noticed.sinceS < (this.isPrompt(request) ? this.reactionS : READING_S)) return undefined;
    this.noticed = undefined;
    return request;
  }

  private isPrompt(request: Request): boolean {
    if (this.isFree || request.kind === 'brake' || this.isRetried(request)) return true;
    return (
      this.isHeldUp && request.kind !== 'track ahead free' && (isText(request) || this.isPlanned(request))
    );
  }

  private isUnasked(request: Request): boolean {
    return isText(request) && !this.isPlanned(request);
  }
}
