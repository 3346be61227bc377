import { existsSync } from "node:fs";
import { copyFile, mkdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Env } from "../../../bot/base/config.ts";
import type { ModuleMap } from "../../../bot/module/registry.ts";
import { ON_DENO } from "../../../kv/runtime.ts";
import { buildFolder, type BuildManifest, readManifest } from "../../../modules/web/built.ts";
import { buildWeb } from "../build/build.ts";
import { runBundler } from "../build/bundler.ts";

export const WORKER_FOLDER = "dist/cloudflare";
export const DEFAULT_NAME = "switchboard";

export interface WorkerSource {
  root: string;
  modules: ModuleMap;
  /** The file that exports `modules`. */
  modulesFile: string;
  env: Env;
}

/** Only the process hosts import the drivers, and those are shaken out. */
const EXTERNAL = ["node:*", "cloudflare:*", "@deno/kv", "postgres"];

const ASSET_HEADERS = `/app/assets/*
  Cache-Control: public, max-age=31536000, immutable
  X-Content-Type-Options: nosniff
`;

function wranglerConfig(name: string): unknown {
  return {
    name,
    main: "worker.js",
    no_bundle: true,
    find_additional_modules: false,
    // Under an earlier date, `import.meta.url` is no URL.
    compatibility_date: "2026-12-01",
    // A preview holds the real token and reaches the real data.
    preview_urls: false,
    keep_vars: true,
    observability: { enabled: true },
    assets: { directory: "assets", binding: "ASSETS" },
    durable_objects: { bindings: [{ name: "SWITCHBOARD", class_name: "Switchboard" }] },
    migrations: [{ tag: "v1", new_sqlite_classes: ["Switchboard"] }],
    triggers: { crons: ["1 0 * * *"] },
  };
}

function entryText(modulesFile: string, manifest: BuildManifest | undefined): string {
  const host = fileURLToPath(new URL("../../../bot/hosts/cloudflare/mod.ts", import.meta.url));
  return `import { createWorker } from ${JSON.stringify(host)};
import { modules } from ${JSON.stringify(modulesFile)};
const { worker, Switchboard } = createWorker({ modules, webManifest: ${JSON.stringify(manifest)} });
export { Switchboard, worker as default };
`;
}

/** The scripts and styles. The page itself comes from the bot, which knows whether the app is switched on. */
async function writeAssets({ modules, env }: WorkerSource, assets: string): Promise<BuildManifest | undefined> {
  await rm(assets, { recursive: true, force: true });
  await mkdir(join(assets, "app/assets"), { recursive: true });
  await writeFile(join(assets, "_headers"), ASSET_HEADERS);
  if (!Object.hasOwn(modules, "web")) return undefined;
  const built = buildFolder(env);
  await buildWeb({ modules, out: built });
  const manifest = await readManifest(built);
  for (const name of manifest?.files ?? []) await copyFile(join(built, name), join(assets, "app/assets", name));
  return manifest;
}

async function bundleScript(entry: string, outfile: string, root: string): Promise<void> {
  // A clone has no node_modules, so there only Deno can find the packages.
  if (ON_DENO) {
    const flags = ["--platform", "browser", ...EXTERNAL.flatMap((name) => ["--external", name]), "--output", outfile];
    const denoJson = ["deno.json", "deno.jsonc"].map((file) => join(root, file)).find((path) => existsSync(path));
    return await runBundler("the Worker", [...flags, entry], denoJson);
  }
  const { build } = await import("esbuild");
  const options = { bundle: true, format: "esm", platform: "browser", logLevel: "silent" } as const;
  await build({ ...options, entryPoints: [entry], outfile, external: EXTERNAL, conditions: ["workerd", "worker"] })
    .catch((error: Error) => {
      throw new Error(`the Worker could not be bundled:\n${error.message}`);
    });
}

/** Writes a Worker into `out`, sparing the variables and data that `wrangler dev` keeps there. Resolves to its config. */
export async function bundleWorker(source: WorkerSource, out: string, name = DEFAULT_NAME): Promise<string> {
  const manifest = await writeAssets(source, join(out, "assets"));
  const entry = join(out, "entry.js");
  await writeFile(entry, entryText(source.modulesFile, manifest));
  try {
    await bundleScript(entry, join(out, "worker.js"), source.root);
  } finally {
    await rm(entry);
  }
  const config = join(out, "wrangler.json");
  await writeFile(config, `${JSON.stringify(wranglerConfig(name), null, 2)}\n`);
  return config;
}
