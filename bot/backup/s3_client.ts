import { AwsClient } from "aws4fetch";
import type { Env } from "../base/config.ts";

const ATTEMPTS = 3;
const RETRY_MS = 200;
/** For a request to be answered, and for each further piece of a download. */
const SILENCE_MS = 300_000;

const KEY_REMEDY = "check AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and AWS_REGION, and what the key may do";
const REMEDIES: Record<string, string> = {
  NoSuchBucket: "make the bucket, or check its name",
  NoSuchKey: "check the name; restore --list shows the backups",
  PermanentRedirect: "set AWS_REGION to the bucket's region",
  AuthorizationHeaderMalformed: "set AWS_REGION to the bucket's region",
  ExpiredToken: "renew AWS_SESSION_TOKEN",
  RequestTimeTooSkewed: "set this machine's clock",
};
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** What each `<name>` holds. S3's answers have no attributes below the root, and no element inside its namesake. */
export function elements(xml: string, name: string): string[] {
  return Array.from(xml.matchAll(new RegExp(`<${name}>(.*?)</${name}>`, "gs")), (match) => match[1]!);
}

export function textOf(xml: string, name: string): string | undefined {
  return elements(xml, name)[0]?.replace(
    /&(#?)(\w+);/g,
    (whole, numeric, code) => numeric ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[code] ?? whole,
  );
}

export interface S3Request {
  method?: string;
  query?: Record<string, string>;
  headers?: Record<string, string>;
  body?: string | Uint8Array<ArrayBuffer>;
}

/** Signed requests to one bucket. */
export class S3Client {
  readonly #signer: AwsClient;
  readonly #root: string;

  constructor(private readonly bucket: string, env: Env, private readonly send: typeof fetch) {
    const read = (name: string) => env[name]?.trim() || undefined;
    const [accessKeyId, secretAccessKey] = [read("AWS_ACCESS_KEY_ID"), read("AWS_SECRET_ACCESS_KEY")];
    if (!accessKeyId || !secretAccessKey) throw new Error("a bucket needs AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY");
    const region = read("AWS_REGION") ?? "us-east-1";
    if (!/^[\w-]+$/.test(region)) throw new Error("AWS_REGION must be a name such as eu-central-1");
    const endpoint = read("AWS_ENDPOINT_URL_S3") ?? read("AWS_ENDPOINT_URL");
    if (endpoint && !(/^https?:\/\/[^\s?#@]+$/i.test(endpoint) && URL.canParse(endpoint))) {
      throw new Error("AWS_ENDPOINT_URL must be the store's address, such as https://s3.example.com");
    }
    // Amazon's certificate does not cover a host name made from a bucket's name with dots.
    if (endpoint) this.#root = `${endpoint.replace(/\/+$/, "")}/${bucket}`;
    else if (bucket.includes(".")) this.#root = `https://s3.${region}.amazonaws.com/${bucket}`;
    else this.#root = `https://${bucket}.s3.${region}.amazonaws.com`;
    const sessionToken = read("AWS_SESSION_TOKEN");
    this.#signer = new AwsClient({ accessKeyId, secretAccessKey, sessionToken, region, service: "s3" });
  }

  async text(key: string, request: S3Request): Promise<string> {
    const xml = await (await this.request(key, request)).text();
    // Completing an upload can fail after its status has been sent.
    if (xml.includes("<Error>")) throw this.#refusal(200, xml);
    return xml;
  }

  async *download(key: string): AsyncGenerator<Uint8Array> {
    const stop = new AbortController();
    const reader = (await this.request(key, {}, stop)).body!.getReader();
    try {
      for (let piece; !(piece = await unlessSilent(stop, reader.read())).done;) yield piece.value;
    } finally {
      await reader.cancel().catch(() => {});
    }
  }

  async request(key: string, request: S3Request, stop?: AbortController): Promise<Response> {
    const { method = "GET", query = {}, body } = request;
    const search = Object.entries(query).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&");
    const url = `${this.#root}/${key.split("/").map(encodeURIComponent).join("/")}${search && `?${search}`}`;
    const { send } = this;
    for (let attempt = 1;; attempt++) {
      const { headers } = await this.#signer.sign(url, { method, headers: request.headers });
      const abort = stop ?? new AbortController();
      const sending = send(url, { method, headers, body, redirect: "manual", signal: abort.signal });
      const response = await unlessSilent(abort, sending).catch((cause) => {
        if (attempt < ATTEMPTS) return undefined;
        throw new Error(`could not reach ${new URL(url).host} (check AWS_ENDPOINT_URL and the network)`, { cause });
      });
      if (response?.ok) return response;
      if (response) {
        const refusal = this.#refusal(response.status, await response.text());
        if (attempt === ATTEMPTS || (response.status < 500 && response.status !== 429)) throw refusal;
      }
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS * attempt ** 2));
    }
  }

  /** The store's own message is left out, as it may quote the key. */
  #refusal(status: number, xml: string): Error {
    const code = textOf(xml, "Code")?.slice(0, 60) ?? `status ${status}`;
    const remedy = REMEDIES[code] ??
      (status === 401 || status === 403 ? KEY_REMEDY : "check the store and its address");
    return new Error(`the bucket ${this.bucket} answered ${code}: ${remedy}`);
  }
}

function unlessSilent<T>(abort: AbortController, work: Promise<T>): Promise<T> {
  const timer = setTimeout(() => abort.abort(new Error(`no answer in ${SILENCE_MS / 1000} s`)), SILENCE_MS);
  return work.finally(() => clearTimeout(timer));
}
