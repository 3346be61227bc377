// Deno KV has no snapshot, but its file is SQLite, which has: this reads the file's table in one transaction.
import { Deserializer } from "node:v8";
import { frozenDriver } from "../sqlite_file.ts";

/** The `v_encoding` of a counter and of a chunk. All else is in V8's own form. */
const U64 = 2;
const BYTES = 3;
const COLUMNS = "select k, v, v_encoding, cast(version as text) as version from kv";

interface Stored {
  k: Uint8Array;
  v: Uint8Array;
  v_encoding: number;
  version: string;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** FoundationDB's tuple encoding. The store's only numbers are those of chunks, which are never negative. */
function encodeKey(key: Deno.KvKey): Uint8Array {
  return Uint8Array.from(key.flatMap((part) => {
    if (typeof part === "string") return [2, ...[...encoder.encode(part)].flatMap((byte) => byte || [0, 0xff]), 0];
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setFloat64(0, part as number);
    return [0x21, bytes[0]! ^ 0x80, ...bytes.subarray(1)];
  }));
}

function entryOf(key: Deno.KvKey, row: Stored | undefined): Deno.KvEntryMaybe<unknown> {
  if (!row) return { key, value: null, versionstamp: null };
  const { v, version: versionstamp } = row;
  if (row.v_encoding === BYTES) return { key, value: v, versionstamp };
  if (row.v_encoding === U64) {
    return { key, value: new Deno.KvU64(new DataView(v.buffer, v.byteOffset).getBigUint64(0, true)), versionstamp };
  }
  const deserializer = new Deserializer(v);
  deserializer.readHeader();
  return { key, value: deserializer.readValue(), versionstamp };
}

/** As much of a `Deno.Kv` as reading takes, or `undefined` if the file's table is not the one known here. */
export async function frozenFile(path: string): Promise<Deno.Kv | undefined> {
  const driver = await frozenDriver(path);
  try {
    Array.from(driver.iterate(`${COLUMNS} limit 1`));
  } catch {
    return void driver.close?.();
  }
  const get = (key: Deno.KvKey) =>
    entryOf(key, [...driver.iterate<Stored>(`${COLUMNS} where k = ?`, encodeKey(key))][0]);
  return {
    getMany: (keys: Deno.KvKey[]) => keys.map(get),
    *list({ start, end }: Record<"start" | "end", Deno.KvKey>, { limit, reverse }: Deno.KvListOptions) {
      const sql = `${COLUMNS} where k >= ? and k < ? order by k ${reverse ? "desc" : "asc"} limit ?`;
      const skipped = encodeKey([start[0]!]).length + 1;
      for (const row of driver.iterate<Stored>(sql, encodeKey(start), encodeKey(end), limit!)) {
        // UTF-8 has no byte 0xff, so each is the escape of a NUL.
        yield entryOf([start[0]!, decoder.decode(row.k.subarray(skipped, -1).filter((byte) => byte !== 0xff))], row);
      }
    },
    close: () => driver.close?.(),
  } as unknown as Deno.Kv;
}
