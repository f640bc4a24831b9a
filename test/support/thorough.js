// Sweeps that are slow by nature take a sample in `npm test`. They run whole in `npm run test:all` and in CI.
// For the element tests, the runner's config fills in the variable.
export const isThorough = Boolean(process.env.TEST_THOROUGH);

export const quickOrThorough = (quick, thorough) => (isThorough ? thorough : quick);

/** Options for a test of Node that has no sample. */
export const THOROUGH_ONLY = { skip: !isThorough && "is slow: run `npm run test:all`" };
