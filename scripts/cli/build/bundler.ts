import { dirname } from "node:path";
import { stripVTControlCharacters } from "node:util";

/** A run takes seconds, but the bundler of Deno 2.5.0, which Deploy's docs name, now and then hangs for good. */
const TRY_LIMITS_MS = [60_000, 90_000, 600_000];

/** Runs `deno bundle`, again if it does not end, and fails with its own words. */
export async function runBundler(what: string, args: string[], config?: string, limits = TRY_LIMITS_MS): Promise<void> {
  for (const limit of limits) {
    const signal = AbortSignal.timeout(limit);
    const { success, stderr } = await new Deno.Command(Deno.execPath(), {
      args: ["bundle", ...config ? ["--config", config] : [], ...args],
      cwd: config && dirname(config),
      env: { NODE_ENV: "production" },
      stdin: "null",
      stdout: "null",
      stderr: "piped",
      signal,
    }).spawn().output();
    if (success) return;
    if (signal.aborted) continue;
    const said = stripVTControlCharacters(new TextDecoder().decode(stderr)).replace(/^.*is experimental.*\n/m, "");
    throw new Error(`${what} could not be bundled:\n${said.trim()}`);
  }
  throw new Error(
    `${what} could not be bundled: "deno bundle" did not end in ${limits.length} tries. ` +
      "Check that the npm registry can be reached, and run the task again.",
  );
}
