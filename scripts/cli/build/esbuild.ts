import { build } from "esbuild";

/** What `deno bundle` does for the web app, where there is no Deno. Packages come from node_modules. */
export async function bundleWithEsbuild(entry: string, outdir: string): Promise<void> {
  await build({
    entryPoints: [entry],
    outdir,
    bundle: true,
    format: "esm",
    splitting: true,
    minify: true,
    jsx: "automatic",
    logLevel: "silent",
  }).catch((error: Error) => {
    throw new Error(`the web app could not be bundled:\n${error.message}`);
  });
}
