import ts from "typescript";

/** The chunk with each node replaced for which `textFor` gives text. `start` is where the node begins in it. */
export function rewriteNodes(chunk: string, textFor: (node: ts.Node, start: number) => string | undefined): string {
  const file = ts.createSourceFile("chunk.js", chunk, ts.ScriptTarget.Latest);
  let result = "";
  let copied = 0;
  (function visit(node: ts.Node): void {
    const start = node.getStart(file);
    const text = textFor(node, start);
    if (text === undefined) return ts.forEachChild(node, visit);
    result += chunk.slice(copied, start) + text;
    copied = node.end;
  })(file);
  return result + chunk.slice(copied);
}
