import type { Setup } from "../../../../bot/setup.ts";
import { listIncidents } from "../../../../bot/health/records.ts";
import { reasonOf } from "../../../../bot/health/report.ts";
import { Database } from "../../../../kv/database.ts";
import { askHealth } from "../../health.ts";
import type { CommandOptions } from "../command.ts";
import { openStore } from "../store.ts";
import { fault, type Finding, ok } from "./finding.ts";

type Bot = Pick<Setup, "config" | "registry">;

/** What the running bot says of itself at /health or, if that gives no answer, what it last put in the store. */
export async function healthFindings(bot: Bot, options: CommandOptions): Promise<Finding[]> {
  const { name, publicUrl } = bot.config;
  const health = publicUrl ? (await askHealth(publicUrl, options.fetch ?? fetch))?.health : undefined;
  if (health?.status === "down") {
    return [fault("health", health.reason ?? "the running bot cannot reach its store", "read its log")];
  }
  if (health?.status !== "ok" && health?.status !== "degraded") {
    // The store's own finding says why it cannot be read.
    const stored = await storedReasons(bot, options).catch(() => []);
    return stored.map(({ code, text, since }) =>
      fault("health", `${code}, since ${since}: ${text}`, "if that is mended, run the bot, which then ends it")
    );
  }
  const reasons = health.reasons.filter((reason) => reason.bot === name);
  if (reasons.length === 0) return [ok("health", `${publicUrl}/health`)];
  return reasons.map(({ code, text }) => fault("health", `${code}: ${text}`));
}

async function storedReasons(bot: Bot, options: CommandOptions) {
  const backend = await openStore(options.env, options);
  try {
    const incidents = await listIncidents({ config: bot.config, database: new Database(backend) });
    return await Promise.all(incidents.map((incident) => reasonOf(bot, incident)));
  } finally {
    await backend.close();
  }
}
