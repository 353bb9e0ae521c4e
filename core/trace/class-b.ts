// What crosses between a lab bench and a national system. See docs/reference/class-b.md.
export * from './class-b-inputs.js';
export * from './class-b-names.js';
export * from './class-b-state.js';
