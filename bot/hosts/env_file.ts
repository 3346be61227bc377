import { encodingOf } from "../base/encoding.ts";
import { StartupError } from "../base/problems.ts";

const MAX_BYTES = 1024 * 1024;
const ASSIGNMENT = /^(?:export\s+)?([A-Za-z_][\w.-]*)\s*=\s*(.*)$/s;

/** Reads a `.env` file however an editor saved it. Values are kept as typed: `$` is never expanded. */
export function parseEnvFile(bytes: Uint8Array): Record<string, string> {
  if (bytes.length > MAX_BYTES) throw new StartupError([".env is over the limit of 1 MiB: is it the right file?"]);
  const lines = decode(bytes).split(/\r\n|\r|\n/);
  const variables: Record<string, string> = {};
  const problems: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const where = `.env line ${index + 1}`;
    const line = lines[index]!.trimStart();
    if (line === "" || line.startsWith("#")) continue;
    // The line is not quoted back in errors: it may hold a secret.
    const [, name, start] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined || start === undefined) {
      problems.push(`${where} is not NAME=value: correct it, or start it with # to make it a comment`);
      continue;
    }
    const quote = /^["'`]/.exec(start)?.[0];
    let value = start;
    if (quote) {
      const closing = lines.findIndex((text, at) =>
        at >= index && (at > index ? text : start.slice(1)).includes(quote)
      );
      if (closing < 0) {
        problems.push(`${where}: the value of ${name} opens a ${quote} quote that never closes: close it`);
        break;
      }
      value = [start, ...lines.slice(index + 1, closing + 1)].join("\n");
      index = closing;
      if (!/^\s*(#.*)?$/.test(value.slice(value.indexOf(quote, 1) + 1))) {
        problems.push(
          `${where}: the value of ${name} goes on after its closing quote: wrap it in another kind of quote`,
        );
      }
      // Fetched here, since importing node:util costs every start 4 ms.
      value = globalThis.process.getBuiltinModule("node:util").parseEnv(`VALUE=${value}`).VALUE ?? "";
    } else {
      // Unlike parseEnv, which cuts at any #, only a # after a space starts a comment.
      value = /=\s+#/.test(line.slice(0, line.length - start.length + 1)) ? "" : start.split(/\s#/)[0]!.trim();
    }
    if (value.includes("\ufffd")) problems.push(`${where}: the value of ${name} is not UTF-8: save the file as UTF-8`);
    else if (/^[“‘„].*[”’“]$/s.test(value)) {
      problems.push(`${where}: the value of ${name} is in typographic quotes: use straight ones, or none`);
    }
    variables[name] = value;
  }
  if (problems.length > 0) throw new StartupError(problems.slice(0, 20));
  return variables;
}

function decode(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  // Old Windows tools end a file with Ctrl-Z.
  return text.endsWith("\x1a") ? text.slice(0, -1) : text;
}
