import { modules } from "../../modules/mod.ts";
import { createWebhooks } from "../../modules/webhooks/mod.ts";
import { keeper } from "./keeper.ts";

/** Nothing leaves the process. */
const webhooks = createWebhooks({
  resolve: () => Promise.resolve(["93.184.215.14"]),
  transport: () => Promise.resolve(204),
});

export const STAFF_CHAT = -1001234567890;
/** It opens only the fixtures. */
export const API_KEY = `xtv_${"fixture-".repeat(5)}`;

/** The bot that writes and reads the fixtures. */
const all = { ...modules, webhooks, keeper };
export const fixtureBot = { modules: all, env: { OWNER_ID: "1", MODULES: Object.keys(all).join(",") } };
