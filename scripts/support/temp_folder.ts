/** Runs `work` with a new temporary folder, named after its purpose, and removes the folder however it ends. */
export async function inTempFolder<T>(purpose: string, work: (folder: string) => Promise<T>): Promise<T> {
  const folder = await Deno.makeTempDir({ prefix: `switchboard-${purpose}-` });
  try {
    return await work(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
