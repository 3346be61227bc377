import { admin } from "./admin.ts";
import { api } from "./api.ts";
import { faq } from "./faq.ts";
import { livechat } from "./livechat.ts";
import { DEMO_SPAN_MS, type DemoBot, type DemoPart, type Leads, type Stage, type Tip } from "./part.ts";
import { rules } from "./rules.ts";
import { stats } from "./stats.ts";
import { support } from "./support.ts";

export { DEMO_SPAN_MS };

/** Each module's sample data, by the module's name. A part is played only if its module runs. */
const PARTS: Record<string, DemoPart> = { api, support, stats, rules, admin, livechat, faq };

function stageOn(bot: DemoBot, leads: Leads): Stage {
  return {
    ...leads,
    user: (id, profile) => bot.user(id, profile),
    request: (path, init) => bot.request(path, init),
    async call(userId, route, body = {}) {
      const [method, path] = route.split(" ");
      const response = await bot.request(`/api/v1${path}`, {
        method,
        headers: { "x-telegram-init-data": await bot.user(userId).initData(), "content-type": "application/json" },
        body: method === "GET" ? undefined : JSON.stringify(body),
      });
      if (!response.ok) throw new Error(`${route} answered ${response.status}: ${await response.text()}`);
      return await response.json();
    },
  };
}

/** Plays two weeks through the bot and its API, moving its clock by `DEMO_SPAN_MS`. */
export async function seedDemo(bot: DemoBot, { customer = 101, russian = 300 }: Partial<Leads> = {}): Promise<void> {
  const stage = stageOn(bot, { owner: Number(bot.env.OWNER_ID), customer, russian });
  const running = bot.env.MODULES?.split(",") ?? [];
  const scenes = Object.entries(PARTS).flatMap(([name, part]) => running.includes(name) ? part.scenes(stage) : []);
  let left = DEMO_SPAN_MS;
  for (const { ago, play } of scenes.sort((a, b) => b.ago - a.ago)) {
    if (ago < left) await bot.advance(left - ago);
    left = ago;
    await play();
  }
  await bot.advance(left);
}

export const demoTips = (leads: Leads): Tip[] => Object.values(PARTS).flatMap((part) => part.tips?.(leads) ?? []);
