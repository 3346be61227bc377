import ts from "typescript";

/**
 * The bundler escapes wide characters in strings, but not in regular expressions. A single one makes the runtime
 * convert and hold its whole file at two bytes a character, which slows every start.
 */
export function withAsciiPatterns(chunk: string): string {
  if (!/[\u0080-\uffff]/.test(chunk)) return chunk;
  const file = ts.createSourceFile("chunk.js", chunk, ts.ScriptTarget.Latest);
  let result = "";
  let copied = 0;
  (function visit(node: ts.Node): void {
    if (!ts.isRegularExpressionLiteral(node)) return ts.forEachChild(node, visit);
    result += chunk.slice(copied, node.getStart(file)) + node.text.replace(
      /\\[ -~]|\\?([\u0080-\uffff])/g,
      (whole, wide?: string) => wide ? `\\u${wide.charCodeAt(0).toString(16).padStart(4, "0")}` : whole,
    );
    copied = node.end;
  })(file);
  return result + chunk.slice(copied);
}
