import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import process from "node:process";
import { isDeepStrictEqual } from "node:util";
import { encodingOf } from "../../../../bot/base/encoding.ts";
import { describeError } from "../../../../bot/base/redact.ts";
import { parseEnvFile } from "../../../../bot/hosts/env_file.ts";

/** A quoted value is matched whole, so that a line inside it is never taken for a variable. */
const ASSIGNMENT =
  /^([^\S\r\n]*(?:export[^\S\r\n]+)?([A-Za-z_][\w.-]*)[^\S\r\n]*=)(?:([^\S\r\n]*)("[^"]*"|'[^']*'|`[^`]*`)|([^\S\r\n]*)(#?(?:[^\s#]\S*(?:[^\S\r\n]+[^\s#]\S*)*)?))/gm;
/** Where the bot runs is no variable of the bot's, so it is remembered in a comment. */
const HOST_NOTE = /^# Set up with --host (\w+)/m;

export interface Edit {
  values: Record<string, string>;
  host: string;
}

/** The file's bytes, which are none if it does not exist. */
export function readEnvFile(path: string): Uint8Array {
  try {
    return fs.existsSync(path) ? fs.readFileSync(path) : new Uint8Array();
  } catch (error) {
    throw new Error(`could not read .env: ${describeError(error)}`);
  }
}

export const rememberedHost = (bytes: Uint8Array) => HOST_NOTE.exec(open(bytes).text)?.[1];

/** Sets variables where they stand and adds the rest at the end. Every other byte stays. */
export function editEnv(bytes: Uint8Array, { values, host }: Edit): Uint8Array {
  const before = parseEnvFile(bytes);
  const changes = new Map(Object.entries(values).filter(([name, value]) => before[name] !== value));
  const { text, encode } = open(bytes);
  const end = text.endsWith("\x1a") ? "\x1a" : "";
  const newline = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  // Of a variable set twice the last counts.
  const last = new Map([...text.matchAll(ASSIGNMENT)].map((match) => [match[2], match.index]));
  const note = `# Set up with --host ${host}`;
  const edited = text.slice(0, text.length - end.length).replace(
    ASSIGNMENT,
    (whole, head: string, name: string, quoteGap = "", quoted = "", gap = "", plain = "", at: number) => {
      const value = changes.get(name);
      if (value === undefined || last.get(name) !== at) return whole;
      if (quoted) return head + quoteGap + quoted[0] + value + quoted[0];
      const onlyComment = gap !== "" && plain.startsWith("#");
      return onlyComment ? head + value + gap + plain : head + gap + value;
    },
  ).replace(HOST_NOTE, note);
  const added = [...changes].filter(([name]) => !last.has(name)).map(([name, value]) => `${name}=${value}`);
  if (!HOST_NOTE.test(edited)) added.unshift(note);
  const unfinished = added.length > 0 && /[^\r\n\ufeff]$/.test(edited);
  const result = encode(edited + (unfinished ? newline : "") + added.map((line) => line + newline).join("") + end);
  if (!isDeepStrictEqual(parseEnvFile(result), { ...before, ...values })) {
    throw new Error(`.env could not be edited safely, and is unchanged: remove ${[...changes.keys()]} from it`);
  }
  return result;
}

/** The text, and how to turn it back into the same bytes. */
function open(bytes: Uint8Array): { text: string; encode(text: string): Uint8Array } {
  const found = encodingOf(bytes);
  const buffer = Buffer.from(bytes);
  const order = (buffer: Buffer) => found === "utf-16be" ? buffer.swap16() : buffer;
  // Latin-1 carries a comment in any legacy code page through unchanged.
  const encoding = found !== "utf-8" ? "utf16le" : Buffer.from(buffer.toString()).equals(buffer) ? "utf8" : "latin1";
  return { text: order(buffer).toString(encoding), encode: (text) => order(Buffer.from(text, encoding)) };
}

/** Replaces the file in one step, readable by its owner alone. A link is followed. */
export function writeEnvFile(path: string, bytes: Uint8Array): void {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  const target = old ? fs.realpathSync(path) : path;
  const draft = `${target}.${crypto.randomUUID()}`;
  try {
    const file = fs.openSync(draft, "wx", 0o600);
    try {
      fs.writeFileSync(file, bytes);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    // Root must not take the file from the account that runs the bot.
    if (old && process.getuid?.() === 0) fs.chownSync(draft, old.uid, old.gid);
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw new Error(`could not write .env, which is unchanged; its folder must be writable: ${describeError(error)}`);
  }
}
