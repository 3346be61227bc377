import { posix } from "node:path";
import ts from "typescript";
import { rewriteNodes } from "./rewrite.ts";

/** The bundler heads each file's code with its path from the project's root. */
const SECTION = /^\/\/ (\S.*\.[cm]?[jt]sx?)$/gm;

/**
 * Makes `import.meta` in a bundled chunk tell of the source file once more, so that a module still finds the files
 * beside it. `toRoot` leads from the chunk's folder to the project's root.
 */
export function keepSourceLocations(chunk: string, toRoot: string): string {
  if (!chunk.includes("import.meta.")) return chunk;
  const sections = [...chunk.matchAll(SECTION)];
  return rewriteNodes(chunk, (node, start) => {
    if (!ts.isPropertyAccessExpression(node) || !isImportMeta(node.expression)) return undefined;
    const source = sections.findLast(({ index }) => index < start)?.[1];
    // A package's files are in Deno's cache, which need not be where the bundle runs.
    if (!source || source.startsWith("../") || source.includes("node_modules/")) return undefined;
    return locate(node.name.text, posix.join(toRoot, source));
  });
}

function isImportMeta(node: ts.Node): boolean {
  return ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword;
}

function locate(property: string, path: string): string | undefined {
  const url = `new URL(${JSON.stringify(`./${path.split("/").map(encodeURIComponent).join("/")}`)}, import.meta.url)`;
  const besideChunk = (relative: string) => `(import.meta.dirname + ${JSON.stringify(`/${relative}`)})`;
  if (property === "url") return `${url}.href`;
  if (property === "resolve") {
    return `((path) => path[0] === "." ? new URL(path, ${url}).href : import.meta.resolve(path))`;
  }
  if (property === "filename") return besideChunk(path);
  if (property === "dirname") return besideChunk(posix.dirname(path));
}
