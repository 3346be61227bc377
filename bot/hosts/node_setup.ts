// The packer makes this the first import of the package's entry points, which are written so that an old Node parses them.
import { ON_DENO } from "../../kv/runtime.ts";

const OLDEST_NODE = 24;

/** Lets an author's module import its language files `with { type: "text" }`, as on Deno. */
function allowTextImports(): void {
  const { readFileSync } = globalThis.process.getBuiltinModule("node:fs");
  globalThis.process.getBuiltinModule("node:module").registerHooks({
    load(url, context, next) {
      if (context.importAttributes?.type !== "text" || !url.startsWith("file:")) return next(url, context);
      const text = new TextDecoder().decode(readFileSync(new URL(url)));
      return { format: "module", source: `export default ${JSON.stringify(text)};`, shortCircuit: true };
    },
  });
}

// A Worker claims a version of Node too, and Node 20 has no `navigator`.
if (!ON_DENO && (globalThis.navigator?.userAgent ?? "Node.js").startsWith("Node.js")) {
  const version = globalThis.process.versions.node;
  if (parseInt(version) < OLDEST_NODE) {
    console.error(`Switchboard needs Node ${OLDEST_NODE} or later, and this is Node ${version}.`);
    globalThis.process.exit(1);
  }
  allowTextImports();
}
