import type { Stats } from "node:fs";
import { mkdir, open, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { headerOf } from "../backup/file_format.ts";
import { notReplaceable, type Shelf } from "../backup/shelf.ts";
import type { Input } from "../backup/text.ts";

const READ_BYTES = 64 * 1024;
const WRITE_CHARACTERS = 64 * 1024;

async function* joined(lines: AsyncIterable<string>): AsyncGenerator<string> {
  let text = "";
  for await (const line of lines) {
    text += line;
    if (text.length < WRITE_CHARACTERS) continue;
    yield text;
    text = "";
  }
  yield text;
}

/** A slip on the command line must not overwrite the database, or anything else but an older backup. */
async function checkReplaceable(path: string): Promise<void> {
  const existing = await statIfExists(path);
  if (existing?.isDirectory()) throw new Error(`${path} is a folder: name a file, or use --dir`);
  if (existing && !(existing.isFile() && (existing.size === 0 || await headerOf(await openInput(path))))) {
    throw notReplaceable(path);
  }
}

/** Puts a file that only its owner can read at `path`, whole or not at all. */
async function writeBackupFile(path: string, lines: AsyncIterable<string>): Promise<void> {
  await checkReplaceable(path);
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  const partial = `${path}.${crypto.randomUUID().slice(0, 8)}.partial`;
  const file = await open(partial, "wx", 0o600);
  try {
    try {
      await writeFile(file, joined(lines));
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(partial, path);
  } finally {
    await rm(partial, { force: true });
  }
}

export function statIfExists(path: string): Promise<Stats | undefined> {
  return stat(path).catch((error) => {
    if (error.code === "ENOENT") return undefined;
    throw error;
  });
}

async function openInput(path: string): Promise<Input> {
  const info = await statIfExists(path);
  if (!info) throw new Error(`there is no file ${path}: check the path`);
  if (!info.isFile()) throw new Error(`${path} is a folder or a pipe: name a file, or add --latest for a folder`);
  return async function* () {
    const file = await open(path);
    try {
      for (let piece; (piece = await file.read(new Uint8Array(READ_BYTES), 0, READ_BYTES)).bytesRead > 0;) {
        yield piece.buffer.subarray(0, piece.bytesRead);
      }
    } finally {
      await file.close();
    }
  };
}

export function openFolder(folder: string): Shelf {
  const locate = (name: string) => join(folder, name);
  return {
    locate,
    async list(start) {
      const names = await statIfExists(folder) ? await readdir(folder) : [];
      const files = [];
      for (const name of names.filter((name) => name.startsWith(start))) {
        const info = await statIfExists(locate(name));
        if (info?.isFile()) files.push({ name, bytes: info.size });
      }
      return files;
    },
    open: (name) => openInput(locate(name)),
    write: (name, lines) => writeBackupFile(locate(name), lines),
    remove: (name) => rm(locate(name)),
  };
}
