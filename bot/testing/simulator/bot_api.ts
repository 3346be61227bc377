import { badRequest, Refusal } from "./errors.ts";
import { abandonable, connectionError, Faults, pause, refusalFor } from "./faults.ts";
import { attachmentMethods } from "./methods/attachments.ts";
import { businessMethods } from "./methods/business.ts";
import { chatMethods } from "./methods/chats.ts";
import { deliveryMethods } from "./methods/delivery.ts";
import { editingMethods } from "./methods/editing.ts";
import { inviteMethods } from "./methods/invites.ts";
import { memberMethods } from "./methods/members.ts";
import { menuMethods } from "./methods/menus.ts";
import type { CallContext } from "./methods/method.ts";
import { paymentMethods } from "./methods/payments.ts";
import { pollMethods } from "./methods/polls.ts";
import { queryMethods } from "./methods/queries.ts";
import { sendingMethods } from "./methods/sending.ts";
import { topicMethods } from "./methods/topics.ts";
import { parseRequest } from "./request.ts";
import type { Payload, SimCall, Stub } from "./types.ts";
import type { World } from "./world.ts";
import { TELEGRAM_LIMITS } from "../../base/telegram_limits.ts";

type Method = (payload: Payload, context: CallContext) => unknown;

/** Method names are case-insensitive. */
const METHODS: ReadonlyMap<string, { name: string; run: Method }> = new Map(
  [
    deliveryMethods,
    menuMethods,
    sendingMethods,
    editingMethods,
    queryMethods,
    topicMethods,
    chatMethods,
    attachmentMethods,
    memberMethods,
    inviteMethods,
    paymentMethods,
    pollMethods,
    businessMethods,
  ]
    .flatMap((group) => Object.entries(group))
    .map(([name, run]) => [name.toLowerCase(), { name, run: run as Method }]),
);

function unknownMethod(name: string): Refusal {
  const remedy = `in a test, answer it with bot.telegram.stub("${name}", (payload) => result)`;
  return new Refusal(404, `Not Found: the simulator does not know ${name}; ${remedy}`);
}

/** The HTTP side: routes a request, applies injected faults and records the call. */
export class BotApi {
  readonly faults: Faults = new Faults();
  readonly #calls: SimCall[] = [];
  readonly #stubs = new Map<string, { name: string; run: Method }>();
  readonly #held = new Set<Promise<unknown>>();

  constructor(private readonly world: World) {}

  get calls(): SimCall[] {
    this.#trimCalls();
    return this.#calls;
  }

  stub(name: string, answer: Stub): () => void {
    const key = name.toLowerCase();
    const stub = { name, run: (payload: Payload) => typeof answer === "function" ? answer(payload) : answer };
    this.#stubs.set(key, stub);
    return () => void (this.#stubs.get(key) === stub && this.#stubs.delete(key));
  }

  /** Waits for the calls that are held for a time. */
  async idle(): Promise<void> {
    await Promise.allSettled(this.#held);
  }

  /** Rejects as `fetch` would: on an abort or an injected network fault. */
  async respond(request: Request, signal: AbortSignal): Promise<Response> {
    signal.throwIfAborted();
    const [, file, token, rest = ""] = new URL(request.url).pathname.match(/\/(file\/)?bot([^/]+)\/(.+)$/) ?? [];
    try {
      if (!token) throw new Refusal(404, "Not Found");
      if (token.replace(/%3A/i, ":") !== this.world.token) throw new Refusal(401, "Unauthorized");
      if (!file) return await this.#call(rest, request, signal);
      return await this.#withFault("downloadFile", { file_path: rest }, request, signal, () => this.#download(rest));
    } catch (error) {
      if (error instanceof Refusal) return error.toResponse();
      throw error;
    }
  }

  async #call(name: string, request: Request, signal: AbortSignal): Promise<Response> {
    const method = this.#stubs.get(name.toLowerCase()) ?? METHODS.get(name.toLowerCase());
    const { payload, uploads } = await parseRequest(request);
    const call: SimCall = { method: method?.name ?? name, payload, ok: false };
    // Trimming in batches keeps the cost per call constant.
    if (this.#calls.push(call) > 2 * this.world.keep) this.#trimCalls();
    try {
      return await this.#withFault(call.method, payload, request, signal, async () => {
        if (!method) throw unknownMethod(name);
        this.world.flood.admit(method.name, payload);
        try {
          const result = await method.run(payload, { world: this.world, uploads, signal });
          call.ok = true;
          delete call.description;
          return Response.json({ ok: true, result });
        } catch (error) {
          // Payloads are read as their declared types, so one of another shape ends up here.
          if (error instanceof TypeError) throw badRequest(`can't parse the parameters of ${name}: ${error.message}`);
          throw error;
        }
      });
    } catch (error) {
      if (!call.ok) call.description = error instanceof Error ? error.message : "aborted";
      throw error;
    }
  }

  async #withFault(
    method: string,
    payload: Payload,
    request: Request,
    signal: AbortSignal,
    answer: () => Response | Promise<Response>,
  ): Promise<Response> {
    const fault = this.faults.take(method, payload);
    if (!fault) return answer();
    if ("heldMs" in fault || "heldUntil" in fault) {
      const release = "heldMs" in fault ? new Promise((end) => setTimeout(end, fault.heldMs)) : fault.heldUntil;
      const late: Promise<Response> = release.then(answer).finally(() => this.#held.delete(late));
      if ("heldMs" in fault) this.#held.add(late);
      return abandonable(late, signal);
    }
    if ("accepted" in fault && fault.accepted) await answer();
    if ("status" in fault) throw refusalFor(fault);
    if ("network" in fault) throw connectionError("refused", request.url);
    if ("reset" in fault) throw connectionError("reset", request.url);
    await pause("hang" in fault ? Infinity : fault.delayMs, signal);
    return answer();
  }

  #download(path: string): Response {
    const id = path.slice(path.indexOf("/") + 1);
    const size = this.world.files.get(id)?.size ?? Infinity;
    const file = size <= TELEGRAM_LIMITS.download && this.world.files.read(id);
    if (!file) throw new Refusal(404, "Not Found");
    // Telegram does not say what a file is: bots must keep the type from the message.
    const headers = { "content-type": "application/octet-stream", "content-length": String(file.bytes.length) };
    return new Response(file.bytes, { headers });
  }

  #trimCalls(): void {
    this.#calls.splice(0, this.#calls.length - this.world.keep);
  }
}
