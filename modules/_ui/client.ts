/** A schema's own message may be a fragment, such as "must not be blank". */
const sentence = (text: string) => text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?…]$/.test(text) ? "" : ".");

/** A request that the API refused, or that never reached it (`status` 0). */
export class ApiError extends Error {
  constructor(readonly status: number, readonly detail: unknown) {
    super(`HTTP ${status}`);
  }

  /** What a 422 says of each field. */
  get fields(): Record<string, string> {
    const issues = Array.isArray(this.detail) ? this.detail as { field: string; message: string }[] : [];
    return Object.fromEntries(issues.map(({ field, message }) => [field, sentence(message)]));
  }
}

/** Values for a query string. Empty ones are left out. */
export type Query = Record<string, string | number | boolean | null | undefined>;

/** The REST API, signed in. Paths start after `/api/v1`. A body is JSON unless it is `FormData`. */
export interface ApiClient {
  get<T>(path: string, query?: Query): Promise<T>;
  /** Sending again with the same `idempotencyKey` changes nothing twice. */
  post<T>(path: string, body?: unknown, idempotencyKey?: string): Promise<T>;
  put<T>(path: string, body?: unknown): Promise<T>;
  patch<T>(path: string, body?: unknown): Promise<T>;
  delete<T>(path: string): Promise<T>;
  blob(path: string, query?: Query): Promise<Blob>;
  /** Set where the page cannot save a file by itself. Pages call `saveFile`. */
  handOver?(path: string, name: string, query?: Query): Promise<void>;
}

const DEADLINE_MS = 60_000;

/** `onUnauthorized` hears of every 401. `download` has the page's host fetch and save an address. */
export function createClient(
  credentials: Record<string, string>,
  onUnauthorized: (error: ApiError) => void,
  download?: (url: string, name: string) => void,
): ApiClient {
  const root = new URL("../api/v1", document.baseURI).href;
  // An attachment's address comes whole from the API; credentials only ever go to this origin.
  const addressOf = (path: string) => new URL(root + path.replace(/^[^?]*\/api\/v1(?=\/)/, ""));

  async function send(
    method: string,
    path: string,
    query: Query = {},
    body?: unknown,
    once?: string,
  ): Promise<Response> {
    const url = addressOf(path);
    for (const [name, value] of Object.entries(query)) if ((value ?? "") !== "") url.searchParams.set(name, `${value}`);
    const json = body !== undefined && !(body instanceof FormData);
    const response = await fetch(url, {
      method,
      headers: {
        ...credentials,
        "accept-language": document.documentElement.lang,
        ...(json && { "content-type": "application/json" }),
        ...(once && { "idempotency-key": once }),
      },
      body: json ? JSON.stringify(body) : body as FormData | undefined,
      // A page that is closing may still take back what it has said.
      keepalive: method === "DELETE",
      signal: AbortSignal.timeout(DEADLINE_MS),
    }).catch(() => Promise.reject(new ApiError(0, undefined)));
    if (response.ok) return response;
    const error = new ApiError(response.status, (await response.json().catch(() => ({}))).detail);
    if (error.status === 401) onUnauthorized(error);
    throw error;
  }

  const json = async (response: Promise<Response>) => (await response).json();
  return {
    get: (path, query) => json(send("GET", path, query)),
    post: (path, body, once) => json(send("POST", path, {}, body, once)),
    put: (path, body) => json(send("PUT", path, {}, body)),
    patch: (path, body) => json(send("PATCH", path, {}, body)),
    delete: (path) => json(send("DELETE", path)),
    blob: async (path, query) => (await send("GET", path, query)).blob(),
    handOver: download && (async (path, name, query) => {
      // The host would save a refusal as the file, so the page asks first.
      const trial = await send("GET", path, query);
      await trial.body?.cancel();
      const link = await json(send("POST", "/auth/download", {}, { path: trial.url.slice(root.length) }));
      download(addressOf(link.url).href, name);
    }),
  };
}
