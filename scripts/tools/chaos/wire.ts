import type { Fault, Payload, TelegramSimulator } from "../../../bot/testing/simulator/mod.ts";
import type { Answer, WireCall } from "../../chaos/check.ts";
import type { Dice } from "./dice.ts";
import type { Traffic } from "../../chaos/scenario.ts";
import { CALL_HEADER } from "./settings.ts";

const FAULTS: { answer: Answer; share: number; fault: Fault }[] = [
  { answer: "never", share: 0.01, fault: { hang: true } },
  { answer: "accepted, never answered", share: 0.01, fault: { hang: true, accepted: true } },
  { answer: "429", share: 0.01, fault: { status: 429, retryAfter: 1 } },
  { answer: "5xx", share: 0.02, fault: { status: 500 } },
  { answer: "5xx", share: 0.01, fault: { status: 502 } },
  { answer: "accepted, 5xx", share: 0.01, fault: { status: 502, accepted: true } },
];

/** Trouble comes in runs: a second try meets it this much more often, so that some sends are cut off twice. */
const SECOND_TRY_ODDS = 5;

/** The simulator on loopback. It injects the faults, and keeps its own account of every call. */
export class Wire {
  readonly calls: WireCall[] = [];
  /** All calls, with a label or without. */
  requests = 0;
  readonly #byNumber = new Map<string, WireCall>();
  readonly #tries = new Map<string, number>();
  readonly #closing = new AbortController();
  readonly #server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    (request) => this.#answer(request),
  );

  constructor(
    private readonly telegram: TelegramSimulator,
    private readonly labels: Traffic["labels"],
    private readonly dice: Dice,
  ) {}

  /** Each process has a path of its own, which tells whose call is whose. */
  rootFor(process: number): string {
    return `http://127.0.0.1:${this.#server.addr.port}/${process}`;
  }

  markTimedOut(process: number, callNumber: number): void {
    const call = this.#byNumber.get(`${process}/${callNumber}`);
    if (call) call.timedOut = true;
  }

  async [Symbol.asyncDispose](): Promise<void> {
    this.#closing.abort();
    await this.#server.shutdown();
  }

  async #answer(request: Request): Promise<Response> {
    const { url, method: verb, headers } = request;
    const body = await request.text().catch(() => undefined);
    if (body === undefined) return new Response("the caller died in mid-request", { status: 400 });
    const [, process, , method = ""] = new URL(url).pathname.split("/");
    const payload: Payload = JSON.parse(body || "{}");
    this.requests++;
    const init = { method: verb, headers: { "content-type": "application/json" }, body, signal: this.#closing.signal };
    const [label, ...others] = this.labels(method, payload);
    if (label === undefined) return await this.telegram.handle(new Request(url, init));

    const queue = queueOf(method, payload, label);
    const answer = this.#armFault(label);
    const call: WireCall = { process: Number(process), queue, label, others, at: Date.now(), answer };
    this.calls.push(call);
    this.#byNumber.set(`${process}/${headers.get(CALL_HEADER)}`, call);
    const response = await this.telegram.handle(new Request(url, init));
    if (response.status === 429 && answer !== "429") {
      // A flood limit came first, so the next try meets the fate that this one was to have.
      call.answer = "429";
      this.#tries.set(label, this.#tries.get(label)! - 1);
    }
    return response;
  }

  #armFault(label: string): Answer {
    const tries = (this.#tries.get(label) ?? 0) + 1;
    this.#tries.set(label, tries);
    let roll = this.dice("fault", label, tries) / (tries === 2 ? SECOND_TRY_ODDS : 1);
    const chosen = FAULTS.find(({ share }) => (roll -= share) < 0);
    if (!chosen) return "ok";
    this.telegram.fail({ ...chosen.fault, when: (method, payload) => this.labels(method, payload)[0] === label });
    return chosen.answer;
  }
}

/** Order holds within a topic, or a chat without topics. A call that cannot name its topic stands alone. */
function queueOf(method: string, { chat_id, message_thread_id = "" }: Payload, label: string): string {
  return /^(create|edit)/.test(method) ? label : `${chat_id}/${message_thread_id}`;
}
