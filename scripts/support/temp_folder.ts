import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Runs `work` with a new temporary folder, named after its purpose, and removes the folder however it ends. */
export async function inTempFolder<T>(purpose: string, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), `switchboard-${purpose}-`));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}
