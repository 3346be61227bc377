import { Buffer } from "node:buffer";

export const SECRET = "bench-webhook-secret";
const ANSWER_MS = 30_000;

/** One keep-alive connection to a webhook. `fetch` would cost the driver as much CPU as the server under test uses. */
export class Connection implements Disposable {
  readonly #buffer = Buffer.alloc(16_384);
  #sentAt = Infinity;
  #closed = false;
  readonly #watchdog = setInterval(() => performance.now() - this.#sentAt > ANSWER_MS && this[Symbol.dispose](), 1000);

  private constructor(private readonly socket: Deno.TcpConn, private readonly signal: AbortSignal) {}

  static async open(url: string, signal: AbortSignal): Promise<Connection> {
    const socket = await Deno.connect({ hostname: "127.0.0.1", port: Number(new URL(url).port) });
    socket.setNoDelay(true);
    return new Connection(socket, signal);
  }

  /** Delivers an update as Telegram would, and fails unless it is answered with 200. */
  async post(update: string): Promise<void> {
    this.signal.throwIfAborted();
    const request = Buffer.from(
      "POST /webhook HTTP/1.1\r\nhost: 127.0.0.1\r\ncontent-type: application/json\r\n" +
        `x-telegram-bot-api-secret-token: ${SECRET}\r\ncontent-length: ${Buffer.byteLength(update)}\r\n\r\n${update}`,
    );
    this.#sentAt = performance.now();
    for (let sent = 0; sent < request.length;) sent += await this.socket.write(request.subarray(sent));
    let response = "";
    while (!isComplete(response)) {
      const length = await this.socket.read(this.#buffer).catch(() => null);
      if (length === null) throw new Error(`the server hung up, or gave no answer in ${ANSWER_MS / 1000} s`);
      response += this.#buffer.toString("latin1", 0, length);
    }
    this.#sentAt = Infinity;
    if (!response.startsWith("HTTP/1.1 200")) throw new Error(`the webhook answered ${response.split("\r\n")[0]}`);
  }

  [Symbol.dispose](): void {
    if (this.#closed) return;
    this.#closed = true;
    clearInterval(this.#watchdog);
    this.socket.close();
  }
}

function isComplete(response: string): boolean {
  const headEnd = response.indexOf("\r\n\r\n");
  if (headEnd < 0) return false;
  const length = /^content-length: *(\d+)/im.exec(response.slice(0, headEnd))?.[1];
  return length === undefined ? response.endsWith("\r\n0\r\n\r\n") : response.length >= headEnd + 4 + Number(length);
}
