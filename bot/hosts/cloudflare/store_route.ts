import type { Backend, Commit } from "../../../kv/backend.ts";
import { MAX_CALL_BYTES, MIN_SECRET_LENGTH, type StoreCall, storeCall } from "../../../kv/backends/remote_protocol.ts";
import type { Env } from "../../base/config.ts";
import { describeError } from "../../base/redact.ts";
import { readBody } from "../../http/body.ts";
import { equalInConstantTime } from "../../http/webhook.ts";
import { type ObjectBackend, SNAPSHOT_LOST } from "./snapshot.ts";
import { isDailyLimit, SPENT } from "./store.ts";

/** A further one ends the oldest. */
const MAX_SNAPSHOTS = 2;

const headers = { "cache-control": "no-store" };
const refuse = (status: number, error: string) => Response.json({ error }, { status, headers });

/** Lets the commands reach the object's data. It needs no running app, so a broken bot can still be backed up. */
export class StoreRoute {
  readonly #secret: string;
  readonly #snapshots = new Map<string, Backend>();

  constructor(
    env: Env,
    private readonly backend: () => ObjectBackend,
    private readonly commit: (commit: Commit) => Promise<string | null>,
  ) {
    this.#secret = env.STORE_SECRET?.trim() ?? "";
  }

  get isOn(): boolean {
    return this.#secret !== "";
  }

  async answer(request: Request): Promise<Response> {
    if (!equalInConstantTime(request.headers.get("authorization") ?? "", `Bearer ${this.#secret}`)) {
      return refuse(401, "the Worker has another STORE_SECRET: use that one, or deploy again");
    }
    if (this.#secret.length < MIN_SECRET_LENGTH) {
      return refuse(401, `STORE_SECRET is under ${MIN_SECRET_LENGTH} characters: use \`openssl rand -hex 32\``);
    }
    if (request.method !== "POST") return refuse(405, "use POST");
    let call: StoreCall;
    try {
      const body = await readBody(request, MAX_CALL_BYTES);
      if (!body) return refuse(413, `the body is over the limit of ${MAX_CALL_BYTES} bytes`);
      call = storeCall.parse(JSON.parse(new TextDecoder().decode(body)));
    } catch {
      return refuse(400, "the Worker does not know this call: use the release that it runs");
    }
    try {
      return Response.json({ result: await this.#run(call) }, { headers });
    } catch (error) {
      return refuse(503, isDailyLimit(error) ? SPENT : describeError(error));
    }
  }

  #run(call: StoreCall): Promise<unknown> {
    switch (call.op) {
      case "read":
        return this.#source(call.snapshot).read(call.keys);
      case "range":
        return this.#source(call.snapshot).range(call.range);
      case "commit":
        return this.commit(call.commit);
      case "snapshot":
        return this.#takeSnapshot();
      case "release":
        return this.#release(call.snapshot);
    }
  }

  #source(snapshot: string | undefined): Backend {
    const source = snapshot === undefined ? this.backend() : this.#snapshots.get(snapshot);
    if (!source) throw new Error(SNAPSHOT_LOST);
    return source;
  }

  async #takeSnapshot(): Promise<string> {
    const id = crypto.randomUUID();
    this.#snapshots.set(id, await this.backend().snapshot());
    for (const old of [...this.#snapshots.keys()].slice(0, -MAX_SNAPSHOTS)) await this.#release(old);
    return id;
  }

  async #release(id: string): Promise<null> {
    await this.#snapshots.get(id)?.close();
    this.#snapshots.delete(id);
    return null;
  }
}
