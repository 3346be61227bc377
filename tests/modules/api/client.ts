import { generateKey, storeKey } from "../../../modules/api/keys.ts";
import { deskBot } from "../support/desk.ts";

/** Calls the API with these headers. Each verb resolves to `{ status, headers, body }`, the body parsed if it is JSON. */
export function client(bot, credentials = {}) {
  const call = (method) => async (path, payload, headers = {}) => {
    const raw = payload === undefined || typeof payload === "string" || payload instanceof FormData;
    const init = { method, headers: { ...credentials, ...headers }, body: raw ? payload : JSON.stringify(payload) };
    const response = await bot.request(`/api/v1${path}`, init);
    const json = response.headers.get("content-type")?.includes("application/json");
    return {
      status: response.status,
      headers: response.headers,
      body: await (json ? response.json() : response.text()),
    };
  };
  return {
    credentials,
    get: call("GET"),
    post: call("POST"),
    put: call("PUT"),
    patch: call("PATCH"),
    delete: call("DELETE"),
  };
}

/** `deskBot` with the API on, and any modules in `extra`. */
export async function apiBot({ extra = {}, ...options } = {}) {
  const bot = await deskBot({ ...options, extra: { api: () => import("../../../modules/api/mod.ts"), ...extra } });
  await bot.user(1, { first_name: "Owner" }).send("/info");
  return Object.assign(bot, {
    /** A client with a new key of the owner's, or of `creator`. */
    async withKey(scopes = ["admin:full"], creator = 1) {
      const { secret, hash } = await generateKey();
      const actor = { id: creator, role: "admin", surface: "system" };
      await bot.db("api").transaction((tx) => storeKey(tx, actor, { hash, label: "test", scopes }, scopes));
      return client(bot, { authorization: `Bearer ${secret}` });
    },
    /** A client signed in from Telegram. */
    as: async (userId) => client(bot, { "x-telegram-init-data": await bot.user(userId).initData() }),
  });
}
