import { fileURLToPath } from "node:url";
import { pathFrom } from "../../support/paths.ts";
import { denoReport } from "./sources.ts";

/** Keeping the runtime to these places is what lets the bot move to another one. */
const ALLOWED = ["bot/hosts/deno", "kv/backends/deno_kv", "scripts/"];

interface LintReport {
  diagnostics: { code: string; filename: string; range: { start: { line: number } } }[];
  errors: { file_path: string; message: string }[];
}

/** Uses of the `Deno` global outside the files that may have it. Comments and strings do not count. */
export async function denoGlobalProblems(root: string, files: string[]): Promise<string[]> {
  const portable = files.filter((file) => !ALLOWED.some((allowed) => file.startsWith(allowed)));
  const text = JSON.stringify({ lint: { plugins: [import.meta.resolve("./lint_plugin.ts")], rules: { tags: [] } } });
  const args = ["lint", "--json", ...portable, "--config"];
  const { diagnostics, errors } = await denoReport<LintReport>(root, "deno.json", text, args);
  const uses = diagnostics.filter(({ code }) => code === "switchboard/no-deno-global").map(({ filename, range }) =>
    `${pathFrom(root, fileURLToPath(filename))}:${range.start.line} uses the Deno global: ` +
    `use a web API, or move the code to one of ${ALLOWED.join("*, ")}*`
  );
  return [...new Set(uses), ...errors.map((error) => `${error.file_path}: ${error.message}`)].sort();
}
