import { cpSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import config from "../../deno.json" with { type: "json" };

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const WHOLE_SOURCE = ["deno.json", "deno.lock", "main.ts", "kv", "bot", "modules", "scripts"];

/** A throwaway project made of `copied` paths of this one and of `files`. */
export async function tempProject(files = {}, copied = []) {
  const root = await Deno.realPath(await Deno.makeTempDir({ prefix: "switchboard project " }));
  const project = {
    root,
    has: (path) => existsSync(join(root, path)),
    read: (path) => Deno.readTextFile(join(root, path)),
    async write(path, text) {
      await Deno.mkdir(dirname(join(root, path)), { recursive: true });
      await Deno.writeTextFile(join(root, path), text);
    },
    /** Runs deno there, with none of the bot's variables from the developer's shell. */
    async deno(args, env = {}) {
      const machine = Object.entries(Deno.env.toObject())
        .filter(([name]) => /^(PATH|HOME|DENO_DIR|XDG_CACHE_HOME|NPM_CONFIG_.*|SYSTEMROOT|LOCALAPPDATA)$/i.test(name));
      const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
        args,
        cwd: root,
        clearEnv: true,
        env: { ...Object.fromEntries(machine), NO_COLOR: "1", ...env },
      }).output();
      const [out, err] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
      return { code, stdout: out, output: out + err };
    },
    [Symbol.asyncDispose]: () => Deno.remove(root, { recursive: true }),
  };
  for (const path of copied) cpSync(join(ROOT, path), join(root, path), { recursive: true });
  for (const [path, text] of Object.entries(files)) await project.write(path, text);
  return project;
}

export const script = (name) => join(ROOT, "scripts", name);

/**
 * A project whose tasks run this checkout's scripts on the project's own modules/mod.ts, and whose imports from the
 * `borrowed` folders lead to this checkout too. A copy of the source would be compiled and type-checked all over again.
 */
export function linkedProject(files, borrowed = []) {
  const here = (path) => pathToFileURL(join(ROOT, path)).href;
  const tasks = Object.entries(config.tasks)
    .map((
      [name, command],
    ) => [name, command.replace(/scripts\/(\S+)/, (_, file) => `--config deno.json '${script(file)}'`)]);
  const imports = {
    ...config.imports,
    ...Object.fromEntries(borrowed.map((folder) => [`./${folder}/`, here(`${folder}/`)])),
    [here("modules/mod.ts")]: "./modules/mod.ts",
  };
  const denoJson = JSON.stringify({ ...config, tasks: Object.fromEntries(tasks), imports });
  return tempProject({ "deno.json": denoJson, ...files }, ["deno.lock"]);
}
