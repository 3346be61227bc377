import { Deserializer, Serializer } from "node:v8";
import { KvU64, openKv } from "@deno/kv";
import type { Engine } from "../deno_kv.ts";
import { allowManyChecks } from "./many_checks.ts";

// Not `v8.serialize`, which writes byte arrays in a form that Deno's built-in KV cannot read back.
function encodeV8(value: unknown): Uint8Array {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(value);
  return serializer.releaseBuffer();
}

function decodeV8(bytes: Uint8Array): unknown {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}

/** Deno KV's own engine as an npm package, for a process started without `--unstable-kv`. The files are the same. */
export const npmKv = {
  KvU64,
  openKv: async (path: string) =>
    allowManyChecks(await openKv(path, { implementation: "sqlite", encodeV8, decodeV8 }) as unknown as Engine),
};
