// Every later release must read what this one writes. docs/backups.md specifies the format.
import { createHash } from "node:crypto";
import * as z from "zod";
import { isCounterKey } from "../../kv/backend.ts";
import { FORMAT_KEY, FORMAT_VERSION } from "../../kv/format.ts";
import { describeIssues } from "../../kv/json.ts";
import { checkValue, commitExcess } from "../../kv/limits.ts";
import { type Input, type Line, parseJson, readLines } from "./text.ts";

const FORMAT_NAME = "switchboard-backup";
const FILE_VERSION = 1;
const USE_ANOTHER = "copy it again or use another backup";

const version = z.int().positive();
const versionsSchema = z.object({ version, databaseFormat: version.optional() });
// Tools that rewrite JSON also respell dates, so the checksum takes the instant in one spelling.
const instant = z.string().transform((text) => text.replace(" ", "T")).pipe(z.iso.datetime({ offset: true }))
  .transform((text) => new Date(text).toISOString());
const headerSchema = z.object({ version, databaseFormat: version, createdAt: instant });
const itemSchema = z.strictObject({ key: z.string(), value: z.string(), expiresAt: z.number().optional() });
const closingSchema = z.strictObject({ count: z.int().nonnegative(), sha256: z.string() });

export type Header = z.infer<typeof headerSchema>;
/** A key with its value and its deadline in milliseconds since the epoch. */
export type Item = z.infer<typeof itemSchema>;

/** Covers the data, not its spelling, so that line endings, spacing and encoding may change. */
class Checksum {
  count = 0;
  readonly #hash = createHash("sha256");

  constructor({ version, databaseFormat, createdAt }: Header) {
    this.#hash.update(`${JSON.stringify([version, databaseFormat, createdAt])}\n`);
  }

  add({ key, value, expiresAt }: Item): void {
    this.count++;
    this.#hash.update(`${JSON.stringify([key, value, expiresAt ?? null])}\n`);
  }

  digest(): string {
    return this.#hash.digest("hex");
  }
}

/** Pure ASCII, which no code page, Unicode normalization or odd line separator can spoil. */
function toLine(record: object): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(record).replace(/[^ -~]/g, escape)}\n`;
}

/** The lines of a backup of `items`. */
export async function* encodeBackup(
  { databaseFormat, createdAt }: Omit<Header, "version">,
  items: AsyncIterable<Item>,
): AsyncGenerator<string> {
  const header = { format: FORMAT_NAME, version: FILE_VERSION, databaseFormat, createdAt };
  const checksum = new Checksum(header);
  yield toLine(header);
  for await (const { key, value, expiresAt } of items) {
    checksum.add({ key, value, expiresAt });
    yield toLine({ key, value, expiresAt });
  }
  yield toLine({ count: checksum.count, sha256: checksum.digest() });
}

function parseRecord<T>(line: Line, record: unknown, schema: z.ZodType<T>): T {
  if (record === undefined && line.unfinished) {
    throw new Error(`the backup is cut short in line ${line.number}: ${USE_ANOTHER}`);
  }
  const parsed = schema.safeParse(record);
  if (parsed.success) return parsed.data;
  const reason = record === undefined ? "it is not JSON" : describeIssues(parsed.error).slice(0, 200);
  throw new Error(`line ${line.number} of the backup is damaged (${reason}): ${USE_ANOTHER}`);
}

function parseHeader(line: Line | undefined): Header {
  if (!line) throw new Error(`the file is empty: ${USE_ANOTHER}`);
  const record = parseJson(line.text);
  if (!z.object({ format: z.literal(FORMAT_NAME) }).safeParse(record).success) {
    throw new Error(
      `the file does not start with a Switchboard backup's header line: ${
        line.text.startsWith("[") ? "for Wrangler's JSON, add --from cloudflare" : "use a file as backup wrote it"
      }`,
    );
  }
  // The versions come first, since a later release may shape the rest differently.
  const { version, databaseFormat = 1 } = parseRecord(line, record, versionsSchema);
  if (version > FILE_VERSION || databaseFormat > FORMAT_VERSION) {
    throw new Error(
      `the backup has file version ${version} and database format ${databaseFormat}, but this release knows only ` +
        `version ${FILE_VERSION} and format ${FORMAT_VERSION}: upgrade Switchboard`,
    );
  }
  return parseRecord(line, record, headerSchema);
}

export async function readHeader(file: Input): Promise<Header> {
  for await (const line of readLines(file)) return parseHeader(line);
  return parseHeader(undefined);
}

/** `undefined` if the file is not a backup that this release can read. */
export function headerOf(file: Input): Promise<Header | undefined> {
  return readHeader(file).catch(() => undefined);
}

/** Finds while verifying what a backend would refuse halfway through the writing. */
function checkStorable(line: Line, { key, value, expiresAt }: Item): void {
  try {
    checkValue(value);
    if (key === FORMAT_KEY || !key.isWellFormed()) throw new Error("the key is not allowed");
    const excess = commitExcess({ checks: [], writes: [{ key, value: null }] });
    if (excess) throw new Error(`it ${excess}`);
    if (isCounterKey(key) && (expiresAt !== undefined || !/^-?\d{1,19}$/.test(value))) {
      throw new Error("a counter must be a whole number with no deadline");
    }
  } catch (cause) {
    throw new Error(`line ${line.number} of the backup cannot be stored`, { cause });
  }
}

/** The backup's items. They are only known to be right once the iteration has ended without an error. */
export async function* readItems(file: Input): AsyncGenerator<Item> {
  const lines = readLines(file);
  let checksum: Checksum;
  try {
    checksum = new Checksum(parseHeader((await lines.next()).value));
  } catch (error) {
    await lines.return(undefined);
    throw error;
  }
  let closing: z.infer<typeof closingSchema> | undefined;
  for await (const line of lines) {
    if (closing) throw new Error(`line ${line.number} comes after the backup's closing line: remove it and the rest`);
    const record = parseJson(line.text);
    if (record instanceof Object && "sha256" in record) {
      closing = parseRecord(line, record, closingSchema);
      continue;
    }
    const item = parseRecord(line, record, itemSchema);
    checkStorable(line, item);
    checksum.add(item);
    yield item;
  }
  if (!closing) throw new Error(`the backup is cut short, with no closing line: ${USE_ANOTHER}`);
  if (closing.count !== checksum.count) {
    throw new Error(
      `the backup's closing line counts ${closing.count}, not its ${checksum.count} keys: ${USE_ANOTHER}`,
    );
  }
  if (closing.sha256 !== checksum.digest()) {
    throw new Error(`the backup's checksum does not match, so its data was changed: ${USE_ANOTHER}`);
  }
}
