// Files that came through the API. They are kept in chunks until a channel has a copy of its own.
import * as z from "zod";
import {
  defineJob,
  fromBase64,
  type Job,
  type KVReader,
  type ModuleContext,
  Refusal,
  toBase64,
  type Tx,
} from "../../../bot/mod.ts";
import type { Content } from "./records.ts";

const STORED_REF = "stored:";
/** In base64 this is just under the store's limit for a value. */
const CHUNK_BYTES = 360 * 1024;
const ABANDONED_MS = 15 * 60_000;
/** How much of one user's may wait. */
const QUOTA = { count: 20, mib: 50 };
/** A file that no channel will take must not shut its sender out for good. */
const COUNTS_FOR_SECONDS = 7 * 86_400;

/** An attachment whose bytes are in the store. */
export interface Upload {
  ref: string;
  size: number;
}

/** It exists from before the first chunk until an entry takes the upload. */
const unclaimedKey = ({ ref }: Upload) => `uploading/${ref.slice(STORED_REF.length)}`;

/** A ref is `stored:<user>.<uuid>`. Those of release 1 name no user, and count for nobody. */
const quotaKey = ({ ref, size }: Upload) => `quota/${ref.slice(STORED_REF.length)}/${size}`;

/** Counts the upload against its sender's quota, if there is room. */
async function takeQuota(tx: Tx, sender: number, upload: Upload): Promise<boolean> {
  // A listing is not checked at commit, so one user's uploads take turns at this key.
  const turn = `quota_turn/${sender}`;
  await tx.get(turn);
  const { keys } = await tx.list({ prefix: `quota/${sender}.` });
  const bytes = keys.reduce((sum, key) => sum + Number(key.split("/").at(-1)), upload.size);
  if (keys.length >= QUOTA.count || bytes > QUOTA.mib * 2 ** 20) return false;
  tx.put(turn, upload.ref, { expirationTtl: 60 });
  tx.put(quotaKey(upload), "", { expirationTtl: COUNTS_FOR_SECONDS });
  return true;
}

function chunkKeys({ ref, size }: Upload): string[] {
  return Array.from(
    { length: Math.ceil(size / CHUNK_BYTES) },
    (_, at) => `upload/${ref.slice(STORED_REF.length)}/${at}`,
  );
}

export function uploadIn(content: Content | undefined): Upload | undefined {
  const { ref, size = 0 } = content?.attachment ?? {};
  return ref?.startsWith(STORED_REF) ? { ref, size } : undefined;
}

/** `undefined` once it has been deleted. */
export async function readUpload(source: KVReader, upload: Upload): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const bytes = new Uint8Array(upload.size);
  for (const [at, key] of chunkKeys(upload).entries()) {
    const chunk = await source.get(key);
    if (chunk === null) return undefined;
    bytes.set(fromBase64(chunk), at * CHUNK_BYTES);
  }
  return bytes;
}

export function deleteUpload(tx: Tx, upload: Upload): void {
  for (const key of [...chunkKeys(upload), quotaKey(upload)]) tx.delete(key);
}

/** Call it in the transaction that adds the entry. */
export async function claimUpload(tx: Tx, upload: Upload): Promise<void> {
  if (await tx.get(unclaimedKey(upload)) === null) throw new Refusal("conflict", "upload-expired");
  tx.delete(unclaimedKey(upload));
}

function dropUnclaimed({ db }: Pick<ModuleContext, "db">, upload: Upload): Promise<void> {
  return db.transaction(async (tx) => {
    if (await tx.get(unclaimedKey(upload)) === null) return;
    tx.delete(unclaimedKey(upload));
    deleteUpload(tx, upload);
  }, { step: `drop/${upload.ref}` });
}

/** Clears up after a request that died half-way. */
export const dropUploadJob: Job<Upload> = defineJob({
  name: "drop_upload",
  data: z.object({ ref: z.string(), size: z.number() }),
  run: dropUnclaimed,
});

/** Stores the bytes and calls `use`. They are deleted unless it claims them, which a repeated request does not. */
export async function withUpload<T>(
  ctx: Pick<ModuleContext, "db" | "log"> & { user?: { id: number } },
  bytes: Uint8Array,
  use: (upload: Upload) => Promise<T>,
): Promise<T> {
  const sender = ctx.user?.id ?? 0;
  const upload = { ref: `${STORED_REF}${sender}.${crypto.randomUUID()}`, size: bytes.length };
  const fits = await ctx.db.transaction(async (tx) => {
    if (!await takeQuota(tx, sender, upload)) return false;
    tx.put(unclaimedKey(upload), "");
    tx.schedule(dropUploadJob, upload, tx.now() + ABANDONED_MS);
    return true;
  }, { step: `begin/${upload.ref}` });
  if (!fits) {
    // A repeated request still gets its first answer. Any other finds nothing to claim.
    return await use(upload).catch((error) => {
      const unclaimed = error instanceof Refusal && error.text === "upload-expired";
      throw unclaimed ? new Refusal("conflict", "upload-quota", QUOTA) : error;
    });
  }
  try {
    for (const [at, key] of chunkKeys(upload).entries()) {
      await ctx.db.put(key, toBase64(bytes.subarray(at * CHUNK_BYTES, (at + 1) * CHUNK_BYTES)));
    }
    return await use(upload);
  } finally {
    await dropUnclaimed(ctx, upload).catch((error) =>
      ctx.log.warn("an upload is left for its job to clear", { error })
    );
  }
}
