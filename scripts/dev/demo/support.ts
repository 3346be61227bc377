import { MATEO, NOOR, SASHA, STAFF } from "./cast.ts";
import { DAY, DEMO_SPAN_MS, type DemoPart, MINUTE, type Scene, type Stage } from "./part.ts";
import { DAYS, type Story } from "./stories.ts";

const NAMES = "Priya Jonas Amara Leo Mei Tomás Hana Omar Ingrid Felix Zara Kofi Elena Ravi".split(" ");
const FIRST_CUSTOMER = 301;
const REPLY_MINUTES = [12, 35, 8, 55, 20, 140, 16];
const CUSTOMER_TIME = 6 * MINUTE;
const GAP = 25 * MINUTE;

const PROJECTS = [
  { slug: "billing", name: "Billing", description: "Payments, invoices and refunds", members: [SASHA, NOOR] },
  { slug: "bugs", name: "Bug reports", description: "Something does not work", members: [NOOR, MATEO] },
  { slug: "feedback", name: "Feedback", description: "Ideas and wishes" },
];
const MACROS = [
  { name: "checking", text: "Thanks, I am looking into it and will write again today." },
  { name: "update", text: "Please update to the latest version and tell us if it still happens." },
  {
    name: "escalate",
    text: "{first_name}, I have passed this to our engineers and will write as soon as they answer.",
    actions: [{ action: "tag", params: { tag: "escalated" } }, {
      action: "set_priority",
      params: { priority: "high" },
    }],
  },
];

async function setUp({ owner, call }: Stage): Promise<void> {
  for (const project of PROJECTS) await call(owner, "POST /projects", { ...project, template: project.slug });
  for (const macro of MACROS) await call(owner, "POST /macros", macro);
}

/** Last, so that the stories read the same at whatever hour the demo starts. */
async function organise({ owner, call }: Stage): Promise<void> {
  const settings = {
    time_zone: Intl.DateTimeFormat().resolvedOptions().timeZone,
    office_hours: "Mon-Fri 08:00-20:00; Sat 10:00-16:00",
    holidays: "01-01; 12-25",
    sla_working_hours: true,
  };
  for (const [name, value] of Object.entries(settings)) {
    await call(owner, `PUT /bot-settings/support.${name}`, { value });
  }
  await call(owner, "PATCH /projects/billing", { assignment: "round_robin" });
  await call(owner, "PATCH /projects/bugs", { assignment: "least_load" });
}

/** The pause after each message of a story. */
function pausesOf({ talk }: Story, number: number): number[] {
  const replyTime = REPLY_MINUTES[number % REPLY_MINUTES.length]! * MINUTE;
  return talk.map((_, turn) => turn === talk.length - 1 ? GAP : turn % 2 ? CUSTOMER_TIME : replyTime);
}

function customerOf({ user, customer, russian }: Stage, { by }: Story, number: number) {
  if (by === "customer") return user(customer);
  if (by === "russian") return user(russian, { first_name: "Юлия", language_code: "ru" });
  return user(FIRST_CUSTOMER + number % NAMES.length, { first_name: NAMES[number % NAMES.length] });
}

/** One scene for each message, the first of them `ago`. */
function scenesOf(stage: Stage, story: Story, number: number, ago: number): Scene[] {
  const { call, owner } = stage;
  const { project, talk, file } = story;
  const agent = STAFF[number % STAFF.length]!.id;
  const customer = () => customerOf(stage, story, number);
  let id: number;
  const asAgent = (action: string, body?: object) => call(agent, `POST /tickets/${id}/${action}`, body);

  async function open(message: string) {
    await customer().send(`/start ${project}`);
    // The leads write in the chat, which the visitor will read; the others use the Mini App.
    if (story.by) await customer().send(message);
    else await call(customer().id, "POST /me/tickets", { project_id: project, message });
    id = (await call<{ items: { id: number }[] }>(customer().id, "GET /me/tickets")).items[0]!.id;
    if (story.forOwner) await asAgent("assign", { assignee_id: owner });
    else if (talk.length > 1) await asAgent("assign", { assignee_id: agent });
    if (story.tag) await asAgent("tags", { add: [story.tag] });
    if (story.priority) await asAgent("priority", { priority: story.priority });
    if (story.fields) await call(agent, `PATCH /customers/${customer().id}`, { fields: story.fields });
    if (story.about) await call(agent, `POST /customers/${customer().id}/notes`, { text: story.about });
  }

  async function say(message: string, turn: number) {
    if (turn === 0) return await open(message);
    if (turn % 2) return await asAgent("reply", { message });
    if (!file) return await customer().send(message);
    const bytes = new TextEncoder().encode(file.text);
    await customer().sendFile({ kind: "document", name: file.name, mimeType: "text/plain", bytes, caption: message });
  }

  async function finish() {
    const { note, mentionsOwner, snooze, closed } = story;
    if (note) await asAgent("notes", { text: note, mention_ids: mentionsOwner ? [owner] : [] });
    if (snooze) await asAgent("snooze", { until: snooze });
    if (closed !== undefined) await asAgent("close");
    if (closed) await call(customer().id, `POST /me/tickets/${id}/rating`, { rating: closed });
    // Only what the last two days brought is left unread.
    if (ago > 2 * DAY) {
      await Promise.all([owner, SASHA, NOOR, MATEO].map((who) => call(who, `POST /tickets/${id}/read`)));
    }
  }

  const pauses = pausesOf(story, number);
  const before = (turn: number) => ago - sum(pauses.slice(0, turn));
  return [
    ...talk.map((message, turn) => ({ ago: before(turn), play: () => say(message, turn) })),
    { ago: before(talk.length - 1) - GAP + MINUTE, play: finish },
  ];
}

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);

function storyScenes(stage: Stage): Scene[] {
  const stories = DAYS.flat();
  const lengthOf = (story: Story) => sum(pausesOf(story, stories.indexOf(story)));
  // A day's stories come at its end, so the newest tickets are minutes old.
  return DAYS.toReversed().flatMap((day, daysAgo) =>
    day.flatMap((story, at) =>
      scenesOf(stage, story, stories.indexOf(story), daysAgo * DAY + sum(day.slice(at).map(lengthOf)))
    )
  );
}

export const support: DemoPart = {
  scenes: (stage) => [
    { ago: DEMO_SPAN_MS, play: () => setUp(stage) },
    ...storyScenes(stage),
    { ago: 0, play: () => organise(stage) },
  ],
  tips: ({ owner, customer }) => [
    { text: "Answer a ticket", as: owner, in: "group", type: "Found it: please remove the large video." },
    { text: "Write back", as: customer, in: "direct", type: "That worked, thank you!" },
    { text: "See who waits", as: NOOR, in: "direct", type: "/inbox needs_reply" },
    { text: "Search tickets", as: owner, in: "direct", type: "/search refund" },
    { text: "Run a macro", as: MATEO, in: "group", type: "/macro escalate" },
    { text: "Snooze a ticket", as: owner, in: "group", type: "/snooze 2h" },
    { text: "Open the console", as: owner, open: "/app/admin" },
    { text: "Open the Mini App", as: customer, open: "/app/" },
  ],
};
