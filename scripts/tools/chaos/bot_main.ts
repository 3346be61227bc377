// The entry point of the processes that a chaos run kills.
import { serve } from "../../../bot/mod.ts";
import { openBackend } from "../../../kv/open.ts";
import { distantBackend } from "../../support/distance.ts";
import { scenarios } from "../../chaos/scenarios/mod.ts";
import { CALL_HEADER, SWEEP_MS, TIMED_OUT, TIMING } from "./settings.ts";

let calls = 0;

/** On a busy machine an answer can be sent in time and read too late, which only this end can see. */
const numberedFetch: typeof fetch = (input, init) => {
  const call = ++calls;
  const headers = new Headers(init?.headers);
  headers.set(CALL_HEADER, `${call}`);
  init?.signal?.addEventListener("abort", () => console.log(`${TIMED_OUT} ${call}`));
  return fetch(input, { ...init, headers });
};

const { app } = await serve({
  modules: Object.assign({}, ...scenarios.map(({ modules }) => modules)),
  env: Deno.env.toObject(),
  backend: distantBackend(await openBackend(Deno.env.get("KV_URL")), Number(Deno.env.get("STORE_DELAY_MS"))),
  timing: TIMING,
  fetch: numberedFetch,
});
setInterval(app.runJobs, SWEEP_MS);
