import { fileURLToPath } from "node:url";
import * as z from "zod";
import { pathFrom } from "../../support/paths.ts";
import { denoReport } from "./sources.ts";

/** Keeping the runtime to these places is what lets the bot move to another one. */
const ALLOWED = ["bot/hosts/deno.ts", "kv/deno_kv.ts", "scripts/"];

const reportSchema = z.object({
  diagnostics: z.array(z.object({
    code: z.string(),
    filename: z.string(),
    range: z.object({ start: z.object({ line: z.number() }) }),
  })),
  errors: z.array(z.object({ file_path: z.string(), message: z.string() })),
});

/** Uses of the `Deno` global outside the files that may have it. Comments and strings do not count. */
export async function denoGlobalProblems(root: string, files: string[]): Promise<string[]> {
  const portable = files.filter((file) => !ALLOWED.some((allowed) => file.startsWith(allowed)));
  const text = JSON.stringify({ lint: { plugins: [import.meta.resolve("./lint_plugin.ts")], rules: { tags: [] } } });
  const { diagnostics, errors } = reportSchema.parse(
    await denoReport(
      root,
      { name: "deno.json", text },
      (config) => ["lint", "--json", "--config", config, ...portable],
    ),
  );
  const uses = diagnostics.filter(({ code }) => code === "switchboard/no-deno-global").map(({ filename, range }) =>
    `${pathFrom(root, fileURLToPath(filename))}:${range.start.line} uses the Deno global: ` +
    `use a web API, or move the code to one of ${ALLOWED.join(", ")}`
  );
  return [...new Set(uses), ...errors.map((error) => `${error.file_path}: ${error.message}`)].sort();
}
