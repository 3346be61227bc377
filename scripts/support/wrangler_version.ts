/** The wrangler that deploys use, and that the tests run. */
export const WRANGLER_VERSION = "4.173.1";
