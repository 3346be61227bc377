// @ts-check
// The chat page: joins its parts, and keeps the conversation fresh.
/** @import { Config, Conversation } from "../protocol.ts" */
import { CHAT, CROSS, el, icon, paint } from "./common.js";
import { composer, iconButton } from "./composer.js";
import { connect, framed, inView, launcher, save, state, tell } from "./host.js";
import { Outbox } from "./outbox.js";
import { call, failureOf, request } from "./server.js";
import { speak, t } from "./texts.js";
import { authorOf, Thread } from "./thread.js";

const PLANE = "M21 3 10.5 13.5M21 3l-6.5 18-4-7.5L3 9.5z";
const TICK = "M20 6 9 17l-5-5";
/** The least and the most between two polls. Within them it is a tenth of the time since anything happened. */
const POLL_MS = { inView: { least: 2000, most: 20_000 }, away: { least: 10_000, most: 120_000 } };
const CONFIG_RETRY_MS = { inView: 5000, away: 60_000 };

await connect();
speak(state.language ?? navigator.language);

const heading = el("h1", {}, t("title"));
const presence = el("p");
const notice = el("p", { class: "notice", role: "status" });
const spoken = el("div", { class: "unseen", "aria-live": "polite" });
const leave = framed && iconButton(t("launcher-close"), CROSS, () => tell({ type: "close" }));
const header = el("header", {}, el("span", { class: "logo" }, icon(CHAT)), el("div", {}, heading, presence), leave);
const main = el("main", {}, notice);
document.body.classList.toggle("framed", parent !== self);
document.body.append(header, main, spoken);
addEventListener("keydown", (event) => event.key === "Escape" && !event.isComposing && tell({ type: "close" }));

/** @param {string} text */
function say(text, tone = "") {
  if (notice.textContent !== text) notice.textContent = text;
  notice.className = `notice ${tone}`;
}
/** @param {string} text */
const complain = (text) => say(text, "problem");

/** @returns {Promise<Config>} */
async function loadConfig() {
  while (true) {
    try {
      return await call("GET config");
    } catch (error) {
      const failure = failureOf(error);
      complain(failure.message);
      const waitMs = Math.max(failure.waitMs, CONFIG_RETRY_MS[inView() ? "inView" : "away"]);
      await new Promise((resolve) => {
        setTimeout(resolve, waitMs);
        launcher.addEventListener("change", resolve, { once: true });
      });
    }
  }
}

const config = await loadConfig();
speak(config.language);
say("");

/** @type {Conversation} */
let conversation = { version: "", messages: [], unread: 0, status: "none", joined: false };
let activeAt = Date.now();
let timer = 0;
let refreshing = false, stale = false, wasOpen = false;
let pollProblem = "", markedRead = "";

const outbox = new Outbox({ changed: draw, sent: wake });
const thread = new Thread(outbox, {
  press,
  complain,
  rewrite(pending) {
    outbox.remove(pending);
    form.restore(pending.message.text, pending.file);
    form.focus();
  },
});
const form = composer(config, (message, file) => {
  thread.following = true;
  save({ wrote: true });
  outbox.add(message, file);
}, complain);
const telegram = el("button", { type: "button", onclick: continueInTelegram }, icon(PLANE), t("telegram"));
const joined = el("span", {}, icon(PLANE), t("joined"));
const finish = el("button", { type: "button", onclick: () => press(conversation.close) }, icon(TICK), t("finish"));
const away = config.away ? [el("p", { class: "away" }, config.away)] : [];
main.replaceChildren(...away, thread.node, notice, el("div", { class: "extras" }, telegram, joined, finish), form.node);
heading.textContent = config.title ?? t("title");
if (config.articles) import("./articles.js").then(({ addArticles }) => addArticles(main, () => (form.focus(), wake())));

function draw() {
  const { status, unread, close } = conversation;
  presence.textContent = t(status === "closed" ? "closed" : config.away ? "away" : "here");
  document.title = `${unread ? `(${unread}) ` : ""}${heading.textContent}`;
  telegram.hidden = !config.telegram || status === "none" || conversation.joined;
  joined.hidden = !conversation.joined;
  finish.hidden = !close;
  const known = status !== "none" || (state.saved.wrote && !conversation.version);
  form.askDetails(!known && outbox.items.every(({ failure }) => failure?.refused));
  thread.draw(config, conversation);
}

/** @param {string} [action] */
async function press(action) {
  if (!action) return;
  try {
    // The conversation itself tells of a closing or a rating.
    const told = action === conversation.close || conversation.rate?.some((button) => button.action === action);
    const { text = "", format, buttons } = await call("POST press", { action });
    say(told || buttons ? "" : text);
    if (buttons) return thread.showOffer({ text, format, buttons });
  } catch (error) {
    complain(failureOf(error).message);
  }
  thread.node.focus();
  wake();
}

async function continueInTelegram() {
  try {
    const { url } = await call("POST telegram");
    // A browser may refuse a window that opens this long after the click, so the link is shown as well.
    const link = el("a", { href: url, target: "_blank", rel: "noopener" }, t("telegram-open"));
    say(`${t("telegram-hint")} `);
    notice.append(link);
    link.click();
  } catch (error) {
    complain(failureOf(error).message);
  }
}

/** @param {Conversation} next */
function accept(next) {
  const known = new Set(conversation.messages.map(({ key }) => key));
  const fresh = conversation.version
    ? next.messages.filter(({ key, from }) => from !== "visitor" && !known.has(key))
    : [];
  if (fresh.length > 0) {
    activeAt = Date.now();
    spoken.replaceChildren(...fresh.map((each) => el("p", {}, `${authorOf(each)}: ${each.text || each.file?.name}`)));
  }
  if (next.joined && !conversation.joined) say("");
  if (next.status !== "none" && !state.saved.wrote) save({ wrote: true });
  conversation = next;
  tell({ type: "unread", count: next.unread });
}

async function markRead() {
  if (!conversation.unread || !inView() || main.hidden || markedRead === conversation.version) return;
  const { messages, version } = conversation;
  const latest = new Map(messages.map(({ ticket, seq }) => [ticket, seq]));
  const unread = messages.filter(({ from }) => from === "staff").slice(-conversation.unread);
  for (const ticket of new Set(unread.map((message) => message.ticket))) {
    const seq = latest.get(ticket);
    if (ticket !== undefined && seq !== undefined) await call("POST read", { ticket, seq });
  }
  markedRead = version;
  accept({ ...conversation, unread: 0 });
}

/** Resolves to how long the server asked to be left alone. */
async function poll() {
  try {
    const sent = outbox.items.filter((item) => item.sent);
    const response = await request("GET", `conversation?version=${encodeURIComponent(conversation.version)}`);
    if (response.status !== 204) accept(await response.json());
    outbox.settle(conversation.messages, sent);
    draw();
    await markRead();
    if (pollProblem && notice.textContent === pollProblem) say("");
    if (pollProblem) outbox.resume();
    pollProblem = "";
    return 0;
  } catch (error) {
    const failure = failureOf(error);
    complain(pollProblem = failure.message);
    return failure.waitMs;
  } finally {
    draw();
  }
}

/** One poll at a time, so that an older conversation never replaces a newer one. */
async function refresh() {
  stale = true;
  if (refreshing) return;
  refreshing = true;
  clearTimeout(timer);
  let askedMs = 0;
  while (stale) {
    stale = false;
    if (state.saved.wrote || state.token) askedMs = await poll();
  }
  refreshing = false;
  const { least, most } = POLL_MS[inView() ? "inView" : "away"];
  timer = self.setTimeout(refresh, Math.max(askedMs, least, Math.min(most, (Date.now() - activeAt) / 10)));
}

function wake() {
  activeAt = Date.now();
  refresh();
}

function followLauncher() {
  paint(document.documentElement, state.color, config.color);
  document.documentElement.dataset.theme = state.theme ?? "";
  // In a frame that is not the launcher's, such as a preview, taking the focus would scroll the page around it.
  if (state.open && !wasOpen && (framed || parent === self)) form.focus();
  wasOpen = state.open;
  wake();
}

for (const message of state.saved.unsent ?? []) {
  if (!message.fileName) outbox.add(message);
  else {
    // A file does not outlast the page.
    form.restore(message.text);
    complain(t("file-lost", { name: message.fileName }));
  }
}
outbox.resume();
followLauncher();
launcher.addEventListener("change", followLauncher);
document.addEventListener("visibilitychange", () => inView() && wake());
addEventListener("online", () => {
  outbox.resume();
  wake();
});
