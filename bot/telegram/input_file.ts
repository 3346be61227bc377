import { HttpError, InputFile as WebInputFile, type Transformer } from "grammy/web";
import { isInputFile } from "./builds.ts";

/** A file's content could not be had, so its call had no effect, and would have none if repeated. */
class UnreadableFileError extends Error {
  override name = "UnreadableFileError";
}

export type OpenPath = (path: string | URL) => Promise<AsyncIterable<Uint8Array>>;
let openPath: OpenPath | undefined;

/** Says how this process reads a file, if it has any. */
export function readPathsWith(open: OpenPath | undefined): void {
  openPath = open;
}

/** Streams that have been read. Another upload of one would be empty. */
const spent = new WeakSet<object>();

async function* fromPath(path: string | URL): AsyncIterable<Uint8Array> {
  if (typeof path === "string" && /^https?:/i.test(path)) {
    throw new UnreadableFileError("InputFile takes a string as a path: for an address, pass new URL(…)");
  }
  if (!openPath) {
    throw new UnreadableFileError(`cannot send "${path}": this host has no files. Give InputFile bytes or a URL`);
  }
  try {
    yield* await openPath(path);
  } catch (error) {
    const { code, name } = error as Error & { code?: string };
    throw new UnreadableFileError(
      `cannot read "${path}" (${code ?? name}): check the path, which starts at the folder where the bot runs`,
    );
  }
}

async function* fromUrl(url: URL, send: typeof fetch): AsyncIterable<Uint8Array> {
  const { ok, status, body } = await send(url.href);
  if (ok) return yield* body ?? [];
  await body?.cancel();
  // The rest of an address may hold a key.
  const message = `cannot send a file from ${url.host}, which answered ${status}: check the URL`;
  throw status >= 500 || status === 429 ? new Error(message) : new UnreadableFileError(message);
}

async function* contentOf(source: unknown, send: typeof fetch): AsyncIterable<Uint8Array> {
  if (typeof source === "function") return yield* contentOf(await source(), send);
  if (typeof source === "string") return yield* fromPath(source);
  if (source instanceof Uint8Array) return yield source;
  if (source instanceof Blob) return yield* source.stream();
  if (source instanceof URL) return yield* source.protocol === "file:" ? fromPath(source) : fromUrl(source, send);
  const given = Object(source);
  if (typeof given.url === "string") return yield* contentOf(new URL(given.url), send);
  if (!(Symbol.asyncIterator in given || Symbol.iterator in given)) {
    throw new UnreadableFileError("InputFile takes a Uint8Array, a stream, a URL, a path or a function that gives one");
  }
  if (spent.has(given)) {
    throw new UnreadableFileError("a stream can be sent once: give InputFile bytes, or a function that makes a stream");
  }
  if (!Array.isArray(given)) spent.add(given);
  yield* given;
}

const sourceOf = (file: WebInputFile): unknown => Reflect.get(file, "fileData");

/** A file to upload: bytes, a stream, a URL, a path where the host has files, or a function that gives one of them. */
export class InputFile extends WebInputFile {
  override toRaw(): Promise<AsyncIterable<Uint8Array>> {
    return Promise.resolve(contentOf(sourceOf(this), fetch));
  }
}

/** A copy of `value` with each file replaced, however deep. */
function mapFiles(value: unknown, replace: (file: WebInputFile) => unknown): unknown {
  if (isInputFile(value)) return replace(value);
  if (typeof value !== "object" || value === null || "toJSON" in value) return value;
  if (Array.isArray(value)) return value.map((part) => mapFiles(part, replace));
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, mapFiles(part, replace)]));
}

/** Uploads the files of either build alike. grammY marks a file that it sends, so each use gets one of its own. */
export function uploadFiles(send: typeof fetch): Transformer {
  const copy = (file: WebInputFile) => new WebInputFile(contentOf(sourceOf(file), send), file.filename);
  return (next, method, payload, signal) =>
    next(method, mapFiles(payload, copy) as typeof payload, signal).catch((error) => {
      throw isUnreadableFile(error) ? error.error : error;
    });
}

/** grammY reports a file that it cannot read as a fault of the network. */
export function isUnreadableFile(error: unknown): error is HttpError & { error: UnreadableFileError } {
  return error instanceof HttpError && error.error instanceof UnreadableFileError;
}

export function holdsFile(value: unknown): boolean {
  return typeof value === "object" && value !== null && (isInputFile(value) || Object.values(value).some(holdsFile));
}

/** Throws if something that is about to be queued holds a file. */
export function refuseFiles(value: unknown): void {
  if (!holdsFile(value)) return;
  throw new TypeError(
    "an InputFile cannot be queued: pass a file_id or a URL as a string, or upload it from a delivery whose " +
      "prepare returns { run }. See docs/grammy.md",
  );
}
