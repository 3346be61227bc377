import { open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { headerAt } from "./file_format.ts";
import { statIfExists } from "./text.ts";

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
  if (existing?.isDirectory) throw new Error(`${path} is a folder: name a file, or use --dir`);
  if (existing && !(existing.isFile && (existing.size === 0 || await headerAt(path)))) {
    throw new Error(`${path} exists and is not a backup that this release can read: move it or choose another name`);
  }
}

/** Puts a file that only its owner can read at `path`, whole or not at all. */
export async function writeBackupFile(path: string, lines: AsyncIterable<string>): Promise<void> {
  await checkReplaceable(path);
  await Deno.mkdir(dirname(path), { recursive: true, mode: 0o700 });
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
