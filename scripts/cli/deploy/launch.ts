import type { ModuleMap } from "../../../bot/module/registry.ts";
import { buildWeb } from "../build/build.ts";
import { BUNDLE_ENTRY, bundleServer } from "../bundle/server.ts";
import { inTempFolder } from "../../support/temp_folder.ts";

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
      await inTempFolder("deploy", (out) => bundleServer(root, out)).catch((error) => {
        throw new Error(`${error.message}\nFix that, or pass --no-bundle to run the source as it is.`);
      });
      if (Object.hasOwn(modules, "web")) await rehearseWeb(modules);
    },
  };
}

export function sourceLaunch(modules: ModuleMap, hasWeb: boolean): Launch {
  const buildCommand = hasWeb ? "deno task build" : undefined;
  return { entrypoint: "main.ts", buildCommand, rehearse: () => rehearseWeb(modules) };
}

async function rehearseWeb(modules: ModuleMap): Promise<void> {
  await inTempFolder("deploy", (out) => buildWeb({ modules, out }));
}
