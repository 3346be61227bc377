import { documentOf } from "../../../../bot/search/indexing.ts";
import { generateKey, storeKey } from "../../../../modules/api/keys.ts";
import { modules } from "../../../../modules/mod.ts";
import { VIEWS } from "../../../../modules/support/core/inbox.ts";
import { entries, type Ticket, tickets } from "../../../../modules/support/core/records.ts";
import { ticketSearch } from "../../../../modules/support/core/search_index.ts";
import { openInspector } from "../../chaos/inspector.ts";
import { timeCommand, timeRelay } from "../exchanges.ts";
import { figure, FLAT, table, times } from "../report.ts";
import { roundsOf, type Section } from "../section.ts";
import { Stage } from "../stage.ts";
import { alternate, median, percentile } from "../stats.ts";
import { current, OWNER } from "../subjects.ts";

const CUSTOMER = 1001;
const PAGE = 20;
const TICKETS_PER_COMMIT = 25;
const DAY_MS = 86_400_000;
const THINGS = ["parcel", "invoice", "password", "printer", "voucher", "licence", "charger"];
const FAULTS = ["missing", "broken", "expired", "blocked", "wrong"];

/** Each row's query of `GET /tickets`, and how many tickets it must answer with if not a full page. */
const LISTS: [name: string, query: string, length?: number][] = [
  ...VIEWS.map((view): [string, string] => [view === "all" ? "Inbox page" : `View ${view}`, `view=${view}`]),
  ["By activity", "view=all&sort=activity"],
  ["Search, a common word", "search=parcels"],
  ["Search, two words", "search=parcel+broken"],
  ["Search, a word's start", "search=pass"],
  ["Search, in a view", "search=invoice&view=high"],
  ["Search, a common and a rare word", "search=parcel+x7x", 1],
];

const textOf = (id: number) => `${THINGS[id % THINGS.length]} ${FAULTS[id % FAULTS.length]} x${id}x`;

/** Every view gets its share. */
function ticket(id: number): Ticket {
  const at = Date.now() - id * 7919 % DAY_MS;
  return {
    id,
    customerId: 1_000_000 + id,
    customerName: "",
    subject: "",
    preview: "",
    project: "general",
    status: "open",
    priority: id % 4 === 0 ? "high" : "normal",
    tags: [],
    openedVia: "web",
    channel: "web",
    createdAt: at,
    activeAt: at,
    waitingSince: at,
    length: 1,
    filed: true,
    searchable: true,
    ...id % 6 === 0 && { assignee: { id: OWNER, name: "Owner" }, mentioned: [OWNER] },
    ...id % 6 === 1 && { sla: { warnAt: at, dueAt: at, state: "breached" } },
    ...id % 6 === 3 && { snoozedUntil: at + 30 * DAY_MS },
  };
}

/** Adds tickets 2 to `count` straight to the database, and returns an API key that may read them. */
async function seed(env: Record<string, string>, count: number, signal: AbortSignal): Promise<string> {
  await using inspector = await openInspector(modules, env);
  const addFrom = (first: number) =>
    inspector.storeOf("support").transaction(async (tx) => {
      const last = Math.min(first + TICKETS_PER_COMMIT - 1, count);
      await Promise.all(Array.from({ length: last - first + 1 }, async (_, offset) => {
        const id = first + offset;
        const content = { kind: "text", text: textOf(id) };
        await tickets.insert(tx, ticket(id));
        await entries.insert(tx, { ticket: id, seq: 1, at: Date.now(), kind: "customer", origin: "api", content });
        // What indexing would write, without its reading the ticket and its history back.
        const words = { text: [content.text], ids: [ticket(id).customerId], through: 1 };
        await ticketSearch.documents.insert(tx, await documentOf(id, words, []));
      }));
    });
  let next = 2;
  // Two at once, so that one batch is made while the database writes the other.
  await Promise.all([0, 1].map(async () => {
    while (next <= count && !signal.aborted) await addFrom((next += TICKETS_PER_COMMIT) - TICKETS_PER_COMMIT);
  }));
  signal.throwIfAborted();
  const stored = await tickets.count(inspector.storeOf("support"), "list", "active");
  if (stored !== count) throw new Error(`the desk has ${stored} open tickets, not ${count}`);
  const { secret, hash } = await generateKey();
  const scopes = ["tickets:read"];
  await inspector.storeOf("api").transaction((tx) =>
    storeKey(tx, { id: OWNER, role: "owner", surface: "system" }, { hash, label: "bench", scopes }, scopes)
  );
  return secret;
}

async function openDesk(stage: Stage, count: number, signal: AbortSignal) {
  const bot = await current("every module");
  const subject = { ...bot, name: `desk of ${count}`, env: { ...bot.env, API_READS_PER_MINUTE: "100000" } };
  const opener = await stage.start(subject);
  {
    // Ticket 1 is opened by a customer, so that it has a topic to relay to.
    using connection = await opener.connect();
    await timeRelay(stage.telegram, connection, CUSTOMER, 0);
    // A key works only if the bot knows its creator.
    await stage.telegram.meet([OWNER]);
    await timeCommand(stage.telegram, connection, OWNER, "/info");
  }
  await opener.stop();
  const key = await seed(stage.envOf(subject), count, signal);
  const server = await stage.start(subject);
  const connection = await server.connect();
  let turn = 0;
  return {
    async page(query: string, length = PAGE): Promise<number> {
      const began = performance.now();
      const headers = { authorization: `Bearer ${key}` };
      const response = await fetch(`${server.url}/api/v1/tickets?${query}&limit=${PAGE}`, { headers, signal });
      const body = await response.json();
      if (body.items?.length !== length) throw new Error(`${query} answered ${JSON.stringify(body).slice(0, 300)}`);
      return performance.now() - began;
    },
    relay: async () => (await timeRelay(stage.telegram, connection, CUSTOMER, ++turn)).reply,
    [Symbol.dispose]: () => connection[Symbol.dispose](),
  };
}

export const scale: Section = async (run) => {
  await using stage = new Stage(run.signal);
  const [few, many] = run.quick ? [1000, 1500] : [10_000, 100_000];
  using small = await openDesk(stage, few, run.signal);
  using large = await openDesk(stage, many, run.signal);
  const perRound = run.quick ? 3 : 40;
  const requests = roundsOf(run, 5) * perRound;

  const rows: string[][] = [];
  const ratios: number[] = [];
  const actions: [string, (desk: typeof small) => Promise<number>][] = [
    ...LISTS.map(([name, query, length]): typeof actions[number] => [name, (desk) => desk.page(query, length)]),
    ["Relay", (desk) => desk.relay()],
  ];
  for (const [name, action] of actions) {
    await alternate([small, large], perRound, action);
    const samples = await alternate([small, large], requests, action);
    const ratio = median(samples[1]!) / median(samples[0]!);
    const cells = samples.map((each) => `${figure(median(each), 2)} (${figure(percentile(each, 99), 2)})`);
    rows.push([name, ...cells, times(ratio)]);
    ratios.push(ratio);
  }
  return {
    blocks: [
      `Every module, on Deno KV files of open tickets with one three-word message each. A page is ${PAGE} tickets of ` +
      `\`GET /api/v1/tickets\`. Median (p99) of ${figure(requests)} alternating requests.`,
      table(["Action", `${figure(few)} tickets, ms`, `${figure(many)} tickets, ms`, "Ratio"], rows),
    ],
    targets: [{
      name: `Views, search and relay at ${figure(many)} tickets, against ${figure(few)}: the worst`,
      value: Math.max(...ratios),
      bound: "at most",
      must: 1.2,
      aim: FLAT,
    }],
  };
};
