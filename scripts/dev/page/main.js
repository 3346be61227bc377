import { loadState } from "./api.js";
import { appLink, currentTheme } from "./app_link.js";
import { avatar, el, icon, redraw } from "./dom.js";
import { renderGuide } from "./guide.js";
import { Pane } from "./pane.js";

const STATUS_LABELS = {
  starting: "Bot starting…",
  running: "Bot running",
  failed: "Bot stopped",
  offline: "Dev server offline",
};

const find = (selector) => document.querySelector(selector);
const showTopic = (chat, topic) => group.show(chat, topic);
const direct = new Pane("Direct chat", showTopic);
const group = new Pane("Group chat", showTopic);
let userId = sessionStorage.getItem("user");
let loading;
let stale = false;

function showStatus(status, error) {
  find("#status").textContent = STATUS_LABELS[status];
  find("#status").className = status;
  find("#failure").hidden = !error;
  find("#failure pre").textContent = error ?? "";
}

function become(id) {
  userId = id;
  sessionStorage.setItem("user", userId);
  return refresh();
}

async function tryTip(tip) {
  await become(tip.as);
  const pane = tip.in === "group" ? group : direct;
  pane.openTopic();
  pane.composer.fill(tip.type);
}

function userButton(user, current) {
  const onclick = () => become(user.id);
  return el(
    "button",
    { "aria-pressed": user.id === current, title: `User id ${user.id}`, onclick },
    avatar(user, user.first_name),
    user.first_name,
    el("small", {}, user.label),
  );
}

function render(state) {
  showStatus(state.bot.status, state.bot.error);
  redraw(find("#users"), [state.users, state.userId], () => state.users.map((user) => userButton(user, state.userId)));
  redraw(find("#faces"), state.userId, () => [
    appLink("/app/", state.userId, "Mini App"),
    appLink("/app/admin", state.userId, "Console"),
    el("a", { href: "/site.html", target: "_blank" }, "Sample site"),
  ]);
  renderGuide(find("#guide"), state, tryTip);
  direct.update(state, [...state.chats.filter((chat) => chat.kind === "private"), ...state.firmChats]);
  group.update(state, state.chats.filter((chat) => chat.kind !== "private"));
  if (!direct.node.isConnected) find("main").append(direct.node, group.node);
}

async function load() {
  while (stale) {
    stale = false;
    const state = await loadState(userId).catch(() => showStatus("offline"));
    if (state) render(state);
  }
}

/** One request at a time, so an older state never replaces a newer one. */
function refresh() {
  stale = true;
  return loading ??= load().finally(() => loading = undefined);
}

function setTheme(theme) {
  document.documentElement.style.colorScheme = theme;
}

find("#theme").append(icon("theme"));
find("#theme").onclick = () => {
  localStorage.setItem("theme", currentTheme() === "dark" ? "light" : "dark");
  setTheme(localStorage.getItem("theme"));
};
setTheme(localStorage.getItem("theme") ?? "");

const changes = new EventSource("/changes");
changes.onmessage = refresh;
changes.onerror = () => showStatus("offline");
