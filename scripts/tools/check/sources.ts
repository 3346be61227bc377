import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pathFrom } from "../../support/paths.ts";
import { inTempFolder } from "../../support/temp_folder.ts";

const SOURCE_FOLDERS = ["kv", "bot", "modules", "scripts"];

/** Every TypeScript file of the product, which leaves out tests/. */
export function sourceFiles(root: string): string[] {
  const inFolders = SOURCE_FOLDERS.filter((folder) => existsSync(join(root, folder))).flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(root, folder, name))
  );
  return [join(root, "main.ts"), ...inFolders]
    .filter((path) => /\.tsx?$/.test(path) && existsSync(path))
    .map((path) => pathFrom(root, path))
    .sort();
}

/** Runs a Deno subcommand that reads one generated file and reports in JSON. */
export async function denoReport(
  root: string,
  input: { name: string; text: string },
  args: (inputPath: string) => string[],
): Promise<unknown> {
  return await inTempFolder("check", async (folder) => {
    const path = join(folder, input.name);
    await Deno.writeTextFile(path, input.text);
    const { stdout, stderr } = await new Deno.Command(Deno.execPath(), { args: args(path), cwd: root }).output();
    const decoder = new TextDecoder();
    if (stdout.length === 0) throw new Error(`deno ${args(path)[0]} failed:\n${decoder.decode(stderr)}`);
    return JSON.parse(decoder.decode(stdout));
  });
}
