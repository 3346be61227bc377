/** The same as in deno.json, which a test checks. */
export const VERSION = "1.1.0";
