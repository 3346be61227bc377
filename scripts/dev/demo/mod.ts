import type { TestBot } from "../../../bot/testing/mod.ts";
import { DAYS, type Story } from "./stories.ts";

/** What seeding needs of a bot. It must have an owner, a staff chat, and the modules `support` and `api`. */
export type DemoBot = Pick<TestBot, "env" | "user" | "request" | "advance">;

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
/** How far seeding moves the bot's clock. */
export const DEMO_SPAN_MS = DAYS.length * DAY;

const STAFF = [
  { id: 201, first_name: "Sasha", role: "admin" },
  { id: 202, first_name: "Noor", role: "moderator" },
  { id: 203, first_name: "Mateo", role: "moderator" },
];
const NAMES = "Priya Jonas Amara Leo Mei Tomás Hana Omar Ingrid Felix Zara Kofi Elena Ravi".split(" ");
const FIRST_CUSTOMER = 301;
const RUSSIAN = { id: 300, first_name: "Вера", language_code: "ru" };
const REPLY_MINUTES = [12, 35, 8, 55, 20, 140, 16];
const PROJECTS = [
  { slug: "billing", template: "billing", name: "Billing", description: "Payments, invoices and refunds" },
  { slug: "bugs", template: "bugs", name: "Bug reports", description: "Something does not work" },
  { slug: "feedback", template: "feedback", name: "Feedback", description: "Ideas and wishes" },
];
const MACROS = {
  checking: "Thanks, I am looking into it and will write again today.",
  update: "Please update to the latest version and tell us if it still happens.",
};

/** Calls the API as a user signed in from Telegram, and gives the id of what it answers with. */
async function call(bot: DemoBot, userId: number, route: string, body: object = {}): Promise<number | string> {
  const [method, path] = route.split(" ");
  const response = await bot.request(`/api/v1${path}`, {
    method,
    headers: { "x-telegram-init-data": await bot.user(userId).initData(), "content-type": "application/json" },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(`${route} answered ${response.status}: ${await response.text()}`);
  return (await response.json()).id;
}

async function setUp(bot: DemoBot, owner: number, modules: string[]): Promise<void> {
  for (const { id, first_name, role } of STAFF) {
    await bot.user(id, { first_name }).send("/start");
    await call(bot, owner, `PATCH /users/${id}`, { role });
  }
  for (const project of PROJECTS) await call(bot, owner, "POST /projects", project);
  for (const [name, text] of Object.entries(MACROS)) await call(bot, owner, "POST /macros", { name, text });
  await call(bot, owner, "POST /api-keys", { label: "Weekly report", scopes: ["tickets:read"] });
  if (!modules.includes("rules")) return;
  await call(bot, owner, "POST /rules", {
    name: "Tag refund requests",
    trigger: "ticket.created",
    conditions: [{ field: "subject", op: "contains", value: "refund" }],
    actions: [{ name: "tag", params: { tag: "refund" } }],
  });
}

const replyTime = (number: number) => REPLY_MINUTES[number % REPLY_MINUTES.length]! * MINUTE;
const CUSTOMER_TIME = 6 * MINUTE;
const GAP = 25 * MINUTE;

/** The pause after each message of a story. */
function pausesOf({ talk }: Story, number: number): number[] {
  return talk.map((_, turn) => turn === talk.length - 1 ? GAP : turn % 2 ? CUSTOMER_TIME : replyTime(number));
}

async function play(bot: DemoBot, story: Story, number: number, customerId: number): Promise<void> {
  const { project, talk, note, tag, priority, file, closed } = story;
  const customer = bot.user(customerId);
  const agent = STAFF[number % STAFF.length]!.id;
  const pauses = pausesOf(story, number);
  const id = await call(bot, customerId, "POST /me/tickets", { project_id: project, message: talk[0] });
  const asAgent = (action: string, body?: object) => call(bot, agent, `POST /tickets/${id}/${action}`, body);
  if (talk.length > 1) await asAgent("assign", { assignee_id: agent });
  if (tag) await asAgent("tags", { add: [tag] });
  if (priority) await asAgent("priority", { priority });
  for (const [turn, message] of talk.entries()) {
    if (turn % 2) await asAgent("reply", { message });
    else if (turn > 0 && file) {
      const bytes = new TextEncoder().encode(file.text);
      await customer.sendFile({ kind: "document", name: file.name, mimeType: "text/plain", bytes, caption: message });
    } else if (turn > 0) await customer.send(message);
    await bot.advance(pauses[turn]!);
  }
  if (note) await asAgent("notes", { text: note });
  if (closed !== undefined) await asAgent("close");
  if (closed) await call(bot, customerId, `POST /me/tickets/${id}/rating`, { rating: closed });
}

/**
 * Plays two weeks of a support desk through the bot and its API, moving its clock by `DEMO_SPAN_MS`.
 * Each of `regulars` gets tickets in several states, so that their Mini App has something to show.
 */
export async function seedDemo(bot: DemoBot, { regulars = [101] }: { regulars?: number[] } = {}): Promise<void> {
  const owner = Number(bot.env.OWNER_ID);
  const modules = bot.env.MODULES?.split(",") ?? [];
  await setUp(bot, owner, modules);

  const stories = DAYS.flat();
  const met = new Set<number>();
  async function customerOf(story: Story, number: number): Promise<number> {
    // Counted from the end, so that the first regular has the fullest conversation.
    const regular = regulars[(stories.length - 2 - number) % 5];
    const other = { id: FIRST_CUSTOMER + number % NAMES.length, first_name: NAMES[number % NAMES.length] };
    const { id, ...profile } = story.russian ? RUSSIAN : regular ? { id: regular } : other;
    if (!met.has(id)) await bot.user(id, profile).send("/start");
    met.add(id);
    return id;
  }

  for (const day of DAYS) {
    // A day's stories come at its end, so the newest tickets are minutes old.
    const busy = day.flatMap((story) => pausesOf(story, stories.indexOf(story))).reduce((sum, ms) => sum + ms, 0);
    await bot.advance(DAY - busy);
    if (day === DAYS.at(-2) && modules.includes("admin")) {
      const id = await call(bot, owner, "POST /broadcasts", { text: "Version 4.3 is out, with a faster editor." });
      await call(bot, owner, `POST /broadcasts/${id}/start`);
    }
    for (const story of day) {
      const number = stories.indexOf(story);
      await play(bot, story, number, await customerOf(story, number));
    }
  }
}
