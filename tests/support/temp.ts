/** A folder that is removed when it goes out of scope. */
export function tempFolder() {
  const path = Deno.makeTempDirSync({ prefix: "switchboard-" });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}
