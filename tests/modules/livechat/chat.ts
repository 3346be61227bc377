import assert from "node:assert/strict";
import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { deskBot } from "../support/desk.ts";

export const SITE_SECRET = "a-secret-of-the-site";

export function tokenFor(claims, secret = SITE_SECRET, header = { alg: "HS256" }) {
  const signed = [header, claims].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
  return `${signed}.${createHmac("sha256", secret).update(signed).digest("base64url")}`;
}

/** What the chat page does. `request` takes a path below `/livechat/`. */
export function visitorOn(request, credential = randomBytes(32).toString("base64url")) {
  const call = (path, init = {}) =>
    request(path, { ...init, headers: { authorization: `Bearer ${credential}`, ...init.headers } });
  const post = (path, body = {}) => call(path, { method: "POST", body: JSON.stringify(body) });
  const conversation = async () => await ok(call("conversation"));
  return {
    credential,
    call,
    post,
    conversation,
    send: (text, more) => post("messages", { id: randomUUID(), text, ...more }),
    upload(content, { name = "a.txt", type = "text/plain", text = "", id = randomUUID() } = {}) {
      const body = new FormData();
      for (const entry of Object.entries({ id, text, file: new File([content], name, { type }) })) body.set(...entry);
      return call("files", { method: "POST", body });
    },
    /** Without the desk's notices. */
    texts: async () => (await conversation()).messages.filter(({ from }) => from !== "desk").map(({ text }) => text),
  };
}

export async function ok(pending) {
  const response = await pending;
  const text = await response.text();
  assert.equal(response.status, 200, text);
  return JSON.parse(text);
}

export async function refusal(pending) {
  const response = await pending;
  return `${response.status} ${(await response.json()).error}`;
}

/** The desk with the chat and nothing else. */
export async function chatBot(env = {}) {
  const bot = await deskBot({ env: { MODULES: "admin,support,livechat", LIVECHAT_SECRET: SITE_SECRET, ...env } });
  const visitor = ({ credential, address = "192.0.2.1", app } = {}) =>
    visitorOn(
      (path, init) =>
        (app ?? bot.app)(new Request(`https://bot.test/livechat/${path}`, init), { remoteAddr: { hostname: address } }),
      credential,
    );
  const rows = async () => (await bot.backend.range({ start: "", end: "~", limit: 10_000 })).rows;
  return Object.assign(bot, { visitor, rows });
}
