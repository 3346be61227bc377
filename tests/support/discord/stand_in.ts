// Discord as far as an app without a gateway meets it: signed interactions, the REST API and attachment links.
import { generateKeyPairSync, sign } from "node:crypto";
import { checkCallback, checkCommands, checkMessage, fit, Refused } from "./rules.ts";

const TOKEN_MS = 15 * 60_000;
const LINK_MS = 24 * 3_600_000;
const NONCE_MS = 3 * 60_000;
const BUCKET = { size: 5, ms: 5000 };
const GLOBAL = { size: 50, ms: 1000 };

export class DiscordStandIn {
  applicationId = "1100000000000000001";
  token = `MTEwMDAwMDAwMDAwMDAwMDAwMQ.Gabcde.${crypto.randomUUID().replaceAll("-", "")}`;
  now = Date.now;
  /** Takes a signed request to the app's endpoint. */
  post;
  endpointUrl = null;
  commands = [];
  /** Every REST request and download, with its `status`. */
  requests = [];
  /** Users who cannot be written to, with the error code. */
  closed = new Map();
  /** Sees each request first. It may answer in Discord's place, or wait; `carryOut` does what was asked. */
  intercept;
  #keys = generateKeyPairSync("ed25519");
  #lastId = 1_300_000_000_000_000_000n;
  #channels = new Map();
  #interactions = new Map();
  #attachments = new Map();
  #windows = new Map();
  #server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => this.#answer(request));
  url = `http://127.0.0.1:${this.#server.addr.port}`;
  publicKey = this.#keys.publicKey.export({ format: "der", type: "spki" }).subarray(-32).toString("hex");

  get env() {
    return {
      DISCORD_PUBLIC_KEY: this.publicKey,
      DISCORD_BOT_TOKEN: this.token,
      DISCORD_APPLICATION_ID: this.applicationId,
      DISCORD_API_ROOT: `${this.url}/api/v10`,
    };
  }

  /** The direct messages that a user has, as they now stand. */
  messages(userId) {
    return [...this.#channels.values()].find(({ user }) => user === userId)?.messages ?? [];
  }

  signed(body, at = this.now()) {
    const timestamp = `${Math.floor(at / 1000)}`;
    const signature = sign(null, new TextEncoder().encode(timestamp + body), this.#keys.privateKey).toString("hex");
    return { method: "POST", body, headers: { "x-signature-ed25519": signature, "x-signature-timestamp": timestamp } };
  }

  attach({ name, bytes, type, ...overrides }) {
    const id = this.#id();
    this.#attachments.set(id, { bytes, expires: this.now() + LINK_MS });
    const url = `${this.url}/ephemeral-attachments/${id}/${encodeURIComponent(name)}?hm=signed`;
    return { id, filename: name, size: bytes.length, content_type: type, url, ...overrides };
  }

  /** Resolves to the interaction's record: the first `response`, its `answer` as it stands, and `repeat()`. */
  async interact(fields) {
    const interaction = { id: this.#id(), application_id: this.applicationId, version: 1, ...fields };
    interaction.token = `aW50ZXJhY3Rpb24${crypto.randomUUID()}`;
    const init = this.signed(JSON.stringify(interaction));
    const record = { ...interaction, at: this.now(), repeat: () => this.post(init) };
    const response = await this.post(init);
    if (response.status !== 200) throw new Error(`the endpoint answered ${response.status}: ${await response.text()}`);
    record.response = await response.json();
    checkCallback(interaction, record.response);
    if (record.response.type === 4) record.answer = record.response.data;
    // Until now, its webhook is unknown.
    if ([4, 5].includes(record.response.type)) this.#interactions.set(interaction.token, record);
    return record;
  }

  /** Someone in a server or, with `server: false`, in the bot's direct messages. */
  user(id, { name = "Dana", locale = "en-US", server = true } = {}) {
    const user = { id, username: name.toLowerCase(), global_name: name };
    const where = server ? { guild_id: "1200000000000000001", member: { user }, context: 0 } : { user, context: 1 };
    const act = (type, data, more) => this.interact({ type, data, locale, ...where, ...more });
    const resolved = (files) => ({ attachments: Object.fromEntries(files.map((file) => [file.id, file])) });
    return {
      id,
      messages: () => this.messages(id),
      support: ({ message, file } = {}) => {
        const attached = file && this.attach(file);
        const options = [
          ...message === undefined ? [] : [{ name: "message", type: 3, value: message }],
          ...attached ? [{ name: "file", type: 11, value: attached.id }] : [],
        ];
        const given = { ...options.length > 0 && { options }, ...attached && { resolved: resolved([attached]) } };
        return act(2, { id: "1", name: "support", type: 1, ...given });
      },
      press: (message, label) => {
        const button = message.components.flatMap((row) => row.components).find((each) => each.label.includes(label));
        if (!button) throw new Error(`no button "${label}" in ${JSON.stringify(message.components)}`);
        const inDirect = { user, member: undefined, guild_id: undefined, context: 1, message: { id: message.id } };
        return act(3, { component_type: 2, custom_id: button.custom_id }, inDirect);
      },
      submit: ({ response: { data: form } }, text, files = []) => {
        const attached = files.map((file) => this.attach(file));
        const components = form.components.map(({ component: { type, custom_id } }) => ({
          type: 18,
          component: { type, custom_id, ...type === 4 ? { value: text } : { values: attached.map(({ id }) => id) } },
        }));
        return act(5, {
          custom_id: form.custom_id,
          components,
          ...files.length > 0 && { resolved: resolved(attached) },
        });
      },
    };
  }

  [Symbol.asyncDispose]() {
    return this.#server.shutdown();
  }

  #id() {
    return `${++this.#lastId}`;
  }

  async #answer(request) {
    const call = {
      method: request.method,
      path: new URL(request.url).pathname.replace("/api/v10", ""),
      at: this.now(),
    };
    this.requests.push(call);
    const headers = {};
    let response;
    try {
      Object.assign(call, await readCall(request));
      const carryOut = () => this.#route(call, request, headers);
      response = await this.intercept?.(call, carryOut) ?? carryOut();
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      const { status, code, message, more } = error;
      response = Response.json({ code, message, ...more }, { status, headers: error.headers });
    }
    call.status = response.status;
    return response;
  }

  #route({ method, path, body, files }, request, headers) {
    const [, kind, first, second, third] = path.split("/");
    const json = (value) => Response.json(value, { headers });
    if (kind === "ephemeral-attachments") {
      const file = this.#attachments.get(first);
      if (request.headers.has("authorization")) throw new Error("the token was sent with a download");
      if (file?.expires > this.now()) return new Response(file.bytes);
      return new Response("This content is no longer available.", { status: 404 });
    }
    if (!/^DiscordBot \(.+, .+\)/.test(request.headers.get("user-agent"))) throw new Refused(403, 40333, "blocked");
    if (kind === "webhooks") return json(this.#editAnswer(method, path, body, files));
    if (request.headers.get("authorization") !== `Bot ${this.token}`) throw new Refused(401, 0, "401: Unauthorized");
    this.#limit("global", GLOBAL, {});
    if (path === "/applications/@me") {
      return json({ id: this.applicationId, verify_key: this.publicKey, interactions_endpoint_url: this.endpointUrl });
    }
    if (kind === "applications" && second === "commands") {
      if (first !== this.applicationId) throw new Refused(403, 20012, "You are not authorized on this application");
      if (method === "PUT") {
        checkCommands(body);
        this.commands = body.map((command) => ({ id: this.#id(), version: this.#id(), ...command }));
      }
      const whole = method === "PUT" || request.url.includes("with_localizations=true");
      return json(
        JSON.parse(JSON.stringify(this.commands, (key, v) => !whole && /_localizations$/.test(key) ? undefined : v)),
      );
    }
    if (path === "/users/@me/channels" && method === "POST") {
      fit("CreatePrivateChannelRequest", body);
      if (this.#take("opening", { size: 10, ms: 10_000 }).left < 0) {
        throw new Refused(400, 40003, "You are opening direct messages too fast");
      }
      const id = [...this.#channels].find(([, { user }]) => user === body.recipient_id)?.[0] ?? this.#id();
      if (!this.#channels.has(id)) this.#channels.set(id, { user: body.recipient_id, messages: [] });
      return json({ id, type: 1 });
    }
    if (kind !== "channels" || second !== "messages") throw new Refused(404, 0, "404: Not Found");
    const channel = this.#channels.get(first);
    if (!channel) throw new Refused(404, 10003, "Unknown Channel");
    this.#limit(`${method} ${first}`, BUCKET, headers);
    if (method === "POST") return json({ id: this.#create(channel, body, files).id, channel_id: first });
    const message = channel.messages.find(({ id }) => id === third);
    if (!message) throw new Refused(404, 10008, "Unknown Message");
    if (method === "DELETE") {
      channel.messages.splice(channel.messages.indexOf(message), 1);
      return new Response(null, { status: 204, headers });
    }
    fit("MessageEditRequestPartial", body);
    checkMessage({ ...message, ...body }, message.files);
    // An edit that leaves `allowed_mentions` out gets the default, which pings.
    Object.assign(message, { allowed_mentions: undefined }, body);
    return json({ id: message.id, channel_id: first });
  }

  #create(channel, body, files) {
    fit("MessageCreateRequest", body);
    checkMessage(body, files);
    const code = this.closed.get(channel.user);
    if (code) throw new Refused(403, code, "Cannot send messages to this user");
    const twin = body.enforce_nonce &&
      channel.messages.find(({ nonce, at }) => nonce === body.nonce && this.now() - at < NONCE_MS);
    if (!twin) channel.messages.push({ components: [], ...body, id: this.#id(), files, at: this.now() });
    return twin || channel.messages.at(-1);
  }

  #editAnswer(method, path, body, files) {
    const [, application, token] = /^\/webhooks\/(\d+)\/([^/]+)\/messages\/@original$/.exec(path) ?? [];
    const record = application === this.applicationId && method === "PATCH" && this.#interactions.get(token);
    if (!record) throw new Refused(404, 10015, "Unknown Webhook");
    if (this.now() - record.at > TOKEN_MS) throw new Refused(401, 50027, "Invalid Webhook Token");
    fit("IncomingWebhookUpdateRequestPartial", body);
    checkMessage(body, files);
    record.answer = body;
    return { id: record.id };
  }

  #take(name, { size, ms }) {
    if (!(this.#windows.get(name)?.ends > this.now())) this.#windows.set(name, { ends: this.now() + ms, left: size });
    const window = this.#windows.get(name);
    return { left: --window.left, seconds: (window.ends - this.now()) / 1000 };
  }

  #limit(name, limit, headers) {
    const { left, seconds } = this.#take(name, limit);
    headers["x-ratelimit-remaining"] = `${Math.max(left, 0)}`;
    headers["x-ratelimit-reset-after"] = `${seconds}`;
    if (left < 0) throw rateLimited(seconds, name === "global");
  }
}

export function rateLimited(seconds, global) {
  const headers = { "retry-after": `${Math.ceil(seconds)}`, "x-ratelimit-scope": global ? "global" : "user" };
  return new Refused(429, undefined, "You are being rate limited.", { retry_after: seconds, global }, headers);
}

async function readCall(request) {
  const type = request.headers.get("content-type") ?? "";
  if (["GET", "DELETE"].includes(request.method)) return {};
  if (type.startsWith("application/json")) return { body: await request.json(), files: [] };
  if (!type.startsWith("multipart/form-data")) throw new Refused(400, 50035, "Invalid Content-Type");
  const form = await request.formData();
  const files = [];
  for (let file; (file = form.get(`files[${files.length}]`));) {
    files.push({ name: file.name, type: file.type, bytes: await file.bytes() });
  }
  return { body: JSON.parse(form.get("payload_json")), files };
}
