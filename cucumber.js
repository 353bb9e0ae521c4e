// Plain `npx cucumber-js` runs each scenario on one line. Choose it with --world-parameters '{"line":"BOFI"}'.
export default {
  loader: ['ts-node/esm'],
  import: ['steps/cucumber/glue.ts'],
};
