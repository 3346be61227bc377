import type { ModuleMap } from "../../bot/registry/registry.ts";
import { buildWeb } from "../build/build.ts";
import { BUNDLE_ENTRY, bundleServer } from "../bundle/server.ts";

/** What Deploy builds and runs. Uploads honour .gitignore, which leaves built files out, so Deploy builds its own. */
export interface Launch {
  entrypoint: string;
  buildCommand?: string;
  /** Runs the same build here, so that it fails in the bundler's own words, and not halfway through a deploy. */
  rehearse(): Promise<void>;
}

export function bundledLaunch(root: string, modules: ModuleMap): Launch {
  return {
    entrypoint: BUNDLE_ENTRY,
    buildCommand: "deno task bundle",
    async rehearse() {
      await inTempFolder((out) => bundleServer(root, out)).catch((error) => {
        throw new Error(`${error.message}\nFix that, or pass --no-bundle to run the source as it is.`);
      });
      if (Object.hasOwn(modules, "web")) await inTempFolder((out) => buildWeb({ modules, out }));
    },
  };
}

export function sourceLaunch(modules: ModuleMap, hasWeb: boolean): Launch {
  return {
    entrypoint: "main.ts",
    buildCommand: hasWeb ? "deno task build" : undefined,
    rehearse: () => inTempFolder((out) => buildWeb({ modules, out })),
  };
}

async function inTempFolder(build: (out: string) => Promise<unknown>): Promise<void> {
  const out = await Deno.makeTempDir({ prefix: "switchboard-deploy-" });
  try {
    await build(out);
  } finally {
    await Deno.remove(out, { recursive: true });
  }
}
