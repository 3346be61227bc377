import { loadState } from "./api.js";
import { appLink, currentTheme } from "./app_link.js";
import { avatar, el, icon, redraw } from "./dom.js";
import { Pane } from "./pane.js";

const STATUS_LABELS = {
  starting: "Bot starting…",
  running: "Bot running",
  failed: "Bot stopped",
  offline: "Dev server offline",
};

const find = (selector) => document.querySelector(selector);
const direct = new Pane("Direct chat");
const group = new Pane("Group chat");
let userId = sessionStorage.getItem("user");
let loading = false;
let stale = false;

function showStatus(status, error) {
  find("#status").textContent = STATUS_LABELS[status];
  find("#status").className = status;
  find("#failure").hidden = !error;
  find("#failure pre").textContent = error ?? "";
}

function userButton(user, current) {
  const onclick = () => {
    userId = user.id;
    sessionStorage.setItem("user", userId);
    refresh();
  };
  return el(
    "button",
    { "aria-pressed": user.id === current, title: `User id ${user.id}`, onclick },
    avatar(user, user.first_name),
    user.first_name,
    el("small", {}, user.owner ? "owner" : user.language_code),
  );
}

function render(state) {
  showStatus(state.bot.status, state.bot.error);
  redraw(find("#users"), [state.users, state.userId], () => state.users.map((user) => userButton(user, state.userId)));
  redraw(find("#faces"), state.userId, () => [
    appLink("/app/", state.userId, "Mini App"),
    appLink("/app/admin", state.userId, "Console"),
  ]);
  direct.update(state, state.chats.filter((chat) => chat.kind === "private"));
  group.update(state, state.chats.filter((chat) => chat.kind !== "private"));
  if (!direct.node.isConnected) find("main").append(direct.node, group.node);
}

/** One request at a time, so an older state never replaces a newer one. */
async function refresh() {
  stale = true;
  if (loading) return;
  loading = true;
  try {
    while (stale) {
      stale = false;
      const state = await loadState(userId).catch(() => showStatus("offline"));
      if (state) render(state);
    }
  } finally {
    loading = false;
  }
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
