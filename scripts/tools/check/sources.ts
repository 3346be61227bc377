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
  return [join(root, "main.ts"), ...inFolders].filter((path) => /\.tsx?$/.test(path) && existsSync(path))
    .map((path) => pathFrom(root, path)).sort();
}

/** Runs a Deno subcommand that reports in JSON. Its last argument is a file called `name` that holds `text`. */
export function denoReport<T>(root: string, name: string, text: string, args: string[]): Promise<T> {
  return inTempFolder("check", async (folder) => {
    const path = join(folder, name);
    await Deno.writeTextFile(path, text);
    const { stdout, stderr } = await new Deno.Command(Deno.execPath(), { args: [...args, path], cwd: root }).output();
    if (stdout.length === 0) throw new Error(`deno ${args[0]} failed:\n${new TextDecoder().decode(stderr)}`);
    return JSON.parse(new TextDecoder().decode(stdout));
  });
}
