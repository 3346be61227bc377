// @ts-check
/** @import { Problem, Requests } from "../protocol.ts" */
import { state, tell } from "./host.js";
import { t } from "./texts.js";

const PATIENCE_MS = 20_000;
const FILE_PATIENCE_MS = 300_000;

/** Its message is for the visitor. */
export class Failure extends Error {
  /** @param {Partial<Problem>} problem @param {number} status */
  constructor(problem = {}, status = 0) {
    super(problem.text ?? t(status === 413 ? "refused-size" : "offline"));
    this.code = problem.error;
    this.waitMs = (problem.retryAfterSeconds ?? 0) * 1000;
    /** Otherwise the request may have been carried out, and only its answer lost. */
    this.refused = status >= 400 && status < 500;
  }
}

/** @param {unknown} error */
export const failureOf = (error) => error instanceof Failure ? error : new Failure();

/** @param {string} method @param {string} path @param {object} [body] */
export async function request(method, path, body) {
  const url = new URL(path, location.href);
  if (state.language) url.searchParams.set("lang", state.language);
  const json = body && !(body instanceof FormData);
  const response = await fetch(url, {
    method,
    headers: {
      authorization: `Bearer ${state.token || state.saved.secret}`,
      ...json && { "content-type": "application/json" },
    },
    body: body instanceof FormData ? body : JSON.stringify(body),
    cache: "no-store",
    signal: AbortSignal.timeout(path.startsWith("files") ? FILE_PATIENCE_MS : PATIENCE_MS),
  });
  if (response.ok) return response;
  const failure = new Failure(await response.json().catch(() => ({})), response.status);
  if (failure.code === "expired") tell({ type: "expired" });
  throw failure;
}

/**
 * @template {keyof Requests} Route
 * @param {Route} route
 * @param {Requests[Route] extends { body: infer Body extends object } ? Body : undefined} [body]
 * @returns {Promise<Requests[Route]["answer"]>}
 */
export async function call(route, body) {
  const [method = "", path = ""] = route.split(" ");
  return await (await request(method, path, body)).json();
}
