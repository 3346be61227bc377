import { Api, type ApiClientOptions, GrammyError, HttpError } from "grammy/web";
import { callApi } from "./client.ts";

/** For each shared client, what its updates' clients inherit. */
const bases = new WeakMap<Api, Api>();

/** A client whose transformers reach nobody else. It borrows `shared`'s connection until it is given one. */
export function ownApi(shared: Api): Api {
  let base = bases.get(shared);
  if (!base) bases.set(shared, base = Object.assign(Object.create(shared), { options: optionsFor(shared) }) as Api);
  const api = Object.create(base);
  let fork: Api | undefined;
  api.config = {
    installedTransformers: () => (fork ?? shared).config.installedTransformers(),
    use(...transformers) {
      if (!fork) {
        fork = new Api(shared.token, shared.options);
        fork.config.use(...shared.config.installedTransformers());
        api.raw = fork.raw;
      }
      return fork.config.use(...transformers);
    },
  } satisfies Api["config"];
  return api;
}

/** Plug-ins make clients of their own from `api.options`, with either build of grammY and none of our transformers. */
function optionsFor(shared: Api): ApiClientOptions {
  async function send(url: string | URL, init: RequestInit): Promise<Response> {
    if (typeof init.body !== "string") return await upload(shared.options!.fetch as typeof fetch, url, init);
    try {
      const result = await callApi(shared, `${url}`.split("/").at(-1)!, JSON.parse(init.body));
      return Response.json({ ok: true, result });
    } catch (error) {
      if (!(error instanceof GrammyError)) throw plainFault(error instanceof HttpError ? error.error : error);
      const { error_code, description, parameters } = error;
      return Response.json({ ok: false, error_code, description, parameters });
    }
  }
  return { ...shared.options, fetch: send as ApiClientOptions["fetch"] };
}

/** The conversations plug-in keeps a fault as JSON, where an `Error` has no message. */
function plainFault(error: unknown): unknown {
  return error instanceof Error ? Object.assign(error, { toJSON: () => error.message }) : error;
}

/** The Node build gives a Node stream and a polyfilled signal, neither of which `fetch` takes. */
function upload(send: typeof fetch, url: string | URL, { method, headers, body, signal }: RequestInit) {
  const request = new AbortController();
  signal?.addEventListener("abort", () => request.abort());
  const parts = (body as unknown as AsyncIterable<Uint8Array>)[Symbol.asyncIterator]();
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await parts.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void await parts.return?.(),
  });
  return send(url, { method, headers, body: stream, signal: request.signal, duplex: "half" } as RequestInit);
}
