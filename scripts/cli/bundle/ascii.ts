import ts from "typescript";
import { rewriteNodes } from "./rewrite.ts";

/**
 * The bundler escapes wide characters in strings, but not in regular expressions. A single one makes the runtime
 * convert and hold its whole file at two bytes a character, which slows every start.
 */
export function withAsciiPatterns(chunk: string): string {
  if (!/[\u0080-\uffff]/.test(chunk)) return chunk;
  return rewriteNodes(chunk, (node) => ts.isRegularExpressionLiteral(node) ? escaped(node.text) : undefined);
}

function escaped(pattern: string): string {
  return pattern.replace(
    /\\[ -~]|\\?([\u0080-\uffff])/g,
    (whole, wide?: string) => wide ? `\\u${wide.charCodeAt(0).toString(16).padStart(4, "0")}` : whole,
  );
}
