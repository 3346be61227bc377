import type * as z from "zod";
import { actionSchema, perform } from "./actions.ts";
import type { BotState } from "./bot_process.ts";
import { DevError } from "./errors.ts";
import { BOT_PATH, forward, launch } from "./web_app.ts";
import { OWNER_ID, type World } from "./world.ts";

const MAX_FILE_BYTES = 10 * 1024 ** 2;
const MAX_ACTION_BYTES = 64 * 1024;
const LOCAL_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;
const PAGE_FILE = /^\/([a-z_]+\.(html|css|js))$/;
const PAGE_TYPES: Record<string, string> = { html: "text/html", css: "text/css", js: "text/javascript" };
const HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": "default-src 'self'; img-src 'self' data:; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "x-content-type-options": "nosniff",
};

/** Any site open in the browser can reach loopback: directly (Origin) or by rebinding its own name (Host). */
function refuseForeign({ headers }: Request) {
  const host = headers.get("host") ?? "";
  const origin = headers.get("origin");
  if (!LOCAL_HOST.test(host) || (origin !== null && origin !== `http://${host}`)) {
    throw new DevError("The dev chat answers only its own page. Open it at 127.0.0.1 or localhost.", 403);
  }
}

function refuseOver(limit: number, bytes: number, what: string) {
  if (bytes > limit) throw new DevError(`${what} is over the limit of ${limit} bytes. Send a smaller one.`, 413);
}

function declaredLength(request: Request): number {
  const length = request.headers.get("content-length");
  if (length === null) throw new DevError("Send a Content-Length header.", 411);
  return Number(length);
}

function parseAction(json: string) {
  let value;
  try {
    value = JSON.parse(json);
  } catch {
    throw new DevError("The action must be JSON.");
  }
  const parsed = actionSchema.safeParse(value);
  if (!parsed.success) throw new DevError(parsed.error.issues.map(describeIssue).join("\n"));
  return parsed.data;
}

const describeIssue = (issue: z.core.$ZodIssue) => `${issue.path.join(".") || "action"}: ${issue.message}`;

async function pageFile(path: string): Promise<Response> {
  const [, name, extension] = PAGE_FILE.exec(path === "/" ? "/index.html" : path) ?? [];
  const text = name && await Deno.readTextFile(new URL(`./page/${name}`, import.meta.url)).catch(() => undefined);
  if (!text || !extension) throw new DevError("Not found.", 404);
  return new Response(text, { headers: { "content-type": `${PAGE_TYPES[extension]}; charset=utf-8` } });
}

/** Server-sent events with no content: on each one the page fetches the state again. */
function changeStream(changes: EventTarget): Response {
  const event = new TextEncoder().encode("retry: 1000\ndata: change\n\n");
  const closed = new AbortController();
  const body = new ReadableStream({
    start(controller) {
      controller.enqueue(event);
      changes.addEventListener("change", () => controller.enqueue(event), { signal: closed.signal });
    },
    cancel: () => closed.abort(),
  });
  return new Response(body, { headers: { "content-type": "text/event-stream" } });
}

function storedFile(world: World, id: string): Response {
  const file = world.sim.file(id);
  if (!file) throw new DevError("The simulator holds no such file.", 404);
  // Always a download, so that an uploaded page never runs on this origin. <img> shows it all the same.
  return new Response(file.bytes, {
    headers: { "content-type": "application/octet-stream", "content-disposition": "attachment" },
  });
}

async function receiveFile(world: World, request: Request): Promise<Response> {
  refuseOver(MAX_FILE_BYTES, declaredLength(request) - MAX_ACTION_BYTES, "The file");
  const form = await request.formData().catch(() => undefined);
  const file = form?.get("file");
  if (!(file instanceof File)) throw new DevError("Send a multipart form with the fields file and action.");
  refuseOver(MAX_FILE_BYTES, file.size, "The file");
  return Response.json(await perform(world, parseAction(String(form?.get("action"))), file));
}

/** The chat page and the endpoints behind it. */
export function chatServer(world: World, botState: () => BotState, changes: EventTarget) {
  async function route(request: Request): Promise<Response> {
    const { pathname, searchParams } = new URL(request.url);
    switch (`${request.method} ${pathname}`) {
      case "GET /changes":
        return changeStream(changes);
      case "GET /state": {
        const view = world.viewOf(Number(searchParams.get("user") ?? OWNER_ID));
        return Response.json({ ...view, bot: { ...world.sim.me, ...botState() }, maxFileBytes: MAX_FILE_BYTES });
      }
      case "GET /launch":
        return launch(world.sim, world.user(Number(searchParams.get("user") ?? OWNER_ID)), searchParams, botState);
      case "POST /actions":
        refuseOver(MAX_ACTION_BYTES, declaredLength(request), "The message");
        return Response.json(await perform(world, parseAction(await request.text())));
      case "POST /files":
        return receiveFile(world, request);
    }
    if (request.method !== "GET") throw new DevError("Not found.", 404);
    return pathname.startsWith("/files/") ? storedFile(world, pathname.slice("/files/".length)) : pageFile(pathname);
  }

  return async (request: Request): Promise<Response> => {
    let response: Response;
    try {
      refuseForeign(request);
      // The bot's answers keep their own headers.
      if (BOT_PATH.test(new URL(request.url).pathname)) return await forward(request, botState);
      response = await route(request);
    } catch (error) {
      const status = error instanceof DevError ? error.status : 500;
      response = Response.json({ error: (error as Error).message }, { status });
    }
    for (const [name, value] of Object.entries(HEADERS)) response.headers.set(name, value);
    return response;
  };
}
