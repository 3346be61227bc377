import type { ModuleMap } from "../../bot/registry/registry.ts";
import { buildWeb } from "../build/build.ts";

/** Uploads honour .gitignore, which leaves the built files out, so Deploy builds its own. */
export const BUILD_COMMAND = "deno task build";

const REQUEST_LIMIT_MS = 10_000;

/** Fails here, with the bundler's own words, and not halfway through a deploy. */
export async function tryBuild(modules: ModuleMap): Promise<void> {
  const out = await Deno.makeTempDir({ prefix: "switchboard-deploy-" });
  try {
    await buildWeb({ modules, out });
  } finally {
    await Deno.remove(out, { recursive: true });
  }
}

/** What to tell the owner about the deployed pages. The CLI sets a build command only on a new app. */
export async function checkWebApp(url: string, send: typeof fetch): Promise<string> {
  const response = await send(url, { method: "HEAD", signal: AbortSignal.timeout(REQUEST_LIMIT_MS) })
    .catch(() => undefined);
  if (!response) return "warning: it could not be reached. Try it in a browser.";
  if (response.ok) return "it is served";
  if (response.status === 404) return "it is switched off by WEB_ENABLED or the web.enabled setting";
  return `warning: it answered ${response.status}. If it is not built, set the app's build command to ` +
    `"${BUILD_COMMAND}" at https://console.deno.com, then run the task again.`;
}
