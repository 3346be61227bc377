import type { Env } from "../base/config.ts";
import { escapeHtml } from "../base/html.ts";
import { headerOf } from "./file_format.ts";
import { elements, S3Client, textOf } from "./s3_client.ts";
import { notReplaceable, type Shelf } from "./shelf.ts";
import type { Input } from "./text.ts";

/** Few enough requests for a Worker, and small enough for its memory. R2 wants all parts but the last equal. */
const PART_BYTES = 16 * 1024 * 1024;
const HEAD_BYTES = 4096;

/** Lines of ASCII in parts, each of which overwrites the one before. Only the last is not full. */
async function* partsOf(lines: AsyncIterable<string>): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  const part = new Uint8Array(PART_BYTES);
  let size = 0;
  for await (let line of lines) {
    while (line) {
      const { read, written } = encoder.encodeInto(line, part.subarray(size));
      line = line.slice(read);
      if ((size += written) < PART_BYTES) continue;
      yield part;
      size = 0;
    }
  }
  if (size > 0) yield part.subarray(0, size);
}

/** Backups under `s3://bucket/prefix`. */
export class Bucket implements Shelf {
  readonly #client: S3Client;
  readonly #bucket: string;
  readonly #prefix: string;

  constructor(address: string, env: Env, send: typeof fetch) {
    const [bucket = "", ...folders] = address.slice("s3://".length).split("/");
    if (!/^\w[\w.-]{1,254}$/.test(bucket) || folders.some((folder) => /^\.\.?$/.test(folder))) {
      throw new Error("a bucket's address looks like s3://bucket/prefix; its host and key go in the AWS_ variables");
    }
    this.#bucket = bucket;
    this.#prefix = folders.filter(Boolean).map((folder) => `${folder}/`).join("");
    this.#client = new S3Client(bucket, env, send);
  }

  locate(name: string): string {
    return `s3://${this.#bucket}/${this.#prefix}${name}`;
  }

  async list(start: string): Promise<{ name: string; bytes: number }[]> {
    const files = [];
    const query: Record<string, string> = { "list-type": "2", prefix: this.#prefix + start, delimiter: "/" };
    for (;;) {
      const xml = await this.#client.text("", { query });
      if (!xml.includes("<ListBucketResult")) throw new Error("that is no S3 store: check AWS_ENDPOINT_URL");
      for (const file of elements(xml, "Contents")) {
        files.push({ name: textOf(file, "Key")!.slice(this.#prefix.length), bytes: Number(textOf(file, "Size")) });
      }
      const next = textOf(xml, "NextContinuationToken");
      if (!next) return files;
      query["continuation-token"] = next;
    }
  }

  async open(name: string, { head } = { head: false }): Promise<Input> {
    const key = this.#prefix + name;
    if (!head) return () => this.#client.download(key);
    // Fetched now, so that a store's failure is not taken for a file that is no backup.
    const response = await this.#client.request(key, { headers: { range: `bytes=0-${HEAD_BYTES - 1}` } });
    const bytes = new Uint8Array(await response.arrayBuffer());
    return async function* () {
      yield bytes;
    };
  }

  async write(name: string, lines: AsyncIterable<string>): Promise<void> {
    const taken = (await this.list(name)).some((file) => file.name === name && file.bytes > 0);
    if (taken && !await headerOf(await this.open(name, { head: true }))) throw notReplaceable(this.locate(name));
    const client = this.#client;
    const key = this.#prefix + name;
    const sent: string[] = [];
    let uploadId: string | undefined;
    try {
      for await (const body of partsOf(lines)) {
        if (!uploadId && body.length < PART_BYTES) return void await client.text(key, { method: "PUT", body });
        uploadId ??= textOf(await client.text(key, { method: "POST", query: { uploads: "" } }), "UploadId")!;
        const partNumber = `${sent.length + 1}`;
        const response = await client.request(key, { method: "PUT", query: { partNumber, uploadId }, body });
        await response.body?.cancel();
        const tag = escapeHtml(response.headers.get("etag") ?? "");
        sent.push(`<Part><PartNumber>${partNumber}</PartNumber><ETag>${tag}</ETag></Part>`);
      }
      const body = `<CompleteMultipartUpload>${sent.join("")}</CompleteMultipartUpload>`;
      const headers = { "content-type": "application/xml" };
      await client.text(key, { method: "POST", query: { uploadId: uploadId! }, headers, body });
    } catch (error) {
      // Parts that are left behind are paid for.
      if (uploadId) await client.text(key, { method: "DELETE", query: { uploadId } }).catch(() => {});
      throw error;
    }
  }

  async remove(name: string): Promise<void> {
    await this.#client.text(this.#prefix + name, { method: "DELETE" });
  }
}
