// Files on this machine: those to upload, and those of a self-hosted Bot API server.
import { open, realpath } from "node:fs/promises";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { Readable } from "node:stream";
import { Refusal } from "../module/refusal.ts";

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Paths hold the token, so no error of the file system is passed on. */
function refuse(error: { code?: string }): never {
  throw error.code === "ENOENT"
    ? new Refusal("not_found", "file-not-in-folder")
    : new Refusal("conflict", "file-unreadable");
}

export async function openPath(path: string | URL): Promise<AsyncIterable<Uint8Array>> {
  return (await open(path)).createReadStream();
}

/** A self-hosted server keeps its files in `<its folder>/<token>/` and serves none. */
export async function readLocalFile(folder: string, token: string, path: string): Promise<ReadableStream<Uint8Array>> {
  // A server in a container knows the folder by another path.
  const moved = resolve(folder, token, path.split(`/${token}/`).at(-1)!);
  const wanted = isAbsolute(path) && isInside(folder, path) ? path : moved;
  if (!isInside(folder, wanted)) throw new Refusal("conflict", "file-outside-folder");
  const [root, real] = await Promise.all([realpath(folder), realpath(wanted)]).catch(refuse);
  if (!isInside(root, real)) throw new Refusal("conflict", "file-outside-folder");
  const file = await open(real).catch(refuse);
  return Readable.toWeb(file.createReadStream()) as ReadableStream<Uint8Array>;
}
