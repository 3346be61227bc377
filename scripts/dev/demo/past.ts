import type { TestClock } from "../../../bot/testing/clock.ts";
import { createApp } from "../../../bot/mod.ts";
import type { TelegramSimulator } from "../../../bot/testing/simulator/mod.ts";
import { modules } from "../../../modules/mod.ts";
import { seedDemo } from "./mod.ts";
import type { Leads } from "./part.ts";
import { everyModule } from "../every_module.ts";

/** Seeds the dev chat's database and simulator by running the bot in this process, on a clock set in the past. */
export async function seedPast(
  sim: TelegramSimulator,
  clock: TestClock,
  variables: Record<string, string>,
  leads: Leads,
): Promise<void> {
  const env = { ...variables, MODULES: everyModule(modules), LOG_LEVEL: "error" };
  const app = await createApp({ modules, env, clock, fetch: sim.fetch });
  const request = (path: string, init?: RequestInit) => app(new Request(new URL(path, "http://127.0.0.1"), init));
  async function idle() {
    // The bot's calls cause updates, and updates cause calls.
    for (const side of [app, sim, app, sim]) await side.idle();
  }
  const headers = { "x-telegram-bot-api-secret-token": variables.TELEGRAM_WEBHOOK_SECRET! };
  sim.onUpdate = async (update) => {
    await request("/webhook", { method: "POST", headers, body: JSON.stringify(update) });
  };
  try {
    await seedDemo({
      env,
      request,
      user: (id, profile) => sim.user({ id: id!, ...profile }),
      advance: (ms) => idle().then(() => clock.advance(ms, idle)),
    }, leads);
    await idle();
  } finally {
    await app.close();
  }
}
