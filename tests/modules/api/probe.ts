import * as z from "zod";
import { defineRoute, Refusal } from "../../../bot/mod.ts";
import { testBot } from "../../../bot/testing/mod.ts";
import api from "../../../modules/api/mod.ts";
import { client } from "./client.ts";

const route = (method, path, handler, rest = {}) =>
  defineRoute({ method, path, summary: `Try <${path}>`, scope: "probe:use", output: z.any(), handler, ...rest });

/** Routes that show what the server does, whatever the bundled modules offer. */
export const probe = {
  name: "probe",
  routes: [
    route("GET", "/probe/who", ({ user, via }) => ({ id: user.id, role: user.role, via }), { access: "user" }),
    route("GET", "/probe/{id}", ({ params, query }) => ({ ...params, ...query, hidden: true }), {
      params: z.object({ id: z.coerce.number().int() }),
      query: z.object({ size: z.coerce.number().max(5).default(1) }),
      output: z.object({ id: z.int(), size: z.number() }),
    }),
    route("GET", "/probe/admin", () => ({})),
    route("GET", "/probe/moved", () => Response.redirect("https://bot.test/"), { output: "text/plain" }),
    route("GET", "/probe/bug", () => Promise.reject(new Error("an inner detail"))),
    route("GET", "/probe/refuse/{kind}", ({ params }) => Promise.reject(new Refusal(params.kind, "no")), {
      params: z.object({ kind: z.string() }),
    }),
    route("POST", "/probe/add", async ({ db, body }) => ({
      total: await db.update("total", z.number().default(0), (total) => total + body.by),
    }), { body: z.strictObject({ by: z.int(), extra: z.unknown().optional() }), status: 201 }),
    route("POST", "/probe/file", ({ body }) => ({ size: body.file.size }), {
      body: z.strictObject({ file: z.file() }),
      upload: true,
    }),
  ],
};

/** The API and `probe`. User 1 is the owner. */
export async function probeBot({ env, ...options } = {}) {
  const bot = await testBot({ modules: [api, probe], env: { OWNER_ID: "1", ...env }, ...options });
  return Object.assign(bot, {
    /** Asks the bot for a key, as an admin would. */
    async newKey(scopes = "probe:use", creator = 1) {
      await bot.user(creator).send(`/apikey create ${scopes}`);
      const { text } = bot.lastReply(creator);
      const [[id], [secret]] = [text.match(/[0-9a-f]{12}/), text.match(/xtv_\S+/)];
      return { id, secret, ...client(bot, { authorization: `Bearer ${secret}` }) };
    },
    as: async (id) => client(bot, { "x-telegram-init-data": await bot.user(id).initData() }),
  });
}

/** A client of one instance of a bot. */
export const clientOf = (instance, credentials) =>
  client({ request: (path, init) => instance(new Request(`https://bot.test${path}`, init)) }, credentials);

export const outcome = ({ status, body }) => [status, body.detail];
