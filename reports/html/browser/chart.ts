export interface Chart {
  element: HTMLElement;
  /** Highlights these events, by their index in the trace, and no others. */
  mark(events: number[]): void;
}
