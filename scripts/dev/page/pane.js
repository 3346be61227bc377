import { act, upload } from "./api.js";
import { Composer } from "./composer.js";
import { avatar, el, icon, redraw } from "./dom.js";
import { renderMessage } from "./message.js";

const TOAST_MS = 4000;
const GENERAL = { id: 0, name: "General" };
const topicOf = (message) => message.is_topic_message ? message.message_thread_id : GENERAL.id;
const dayOf = ({ date }) =>
  new Date(date * 1000).toLocaleDateString([], { weekday: "short", day: "numeric", month: "long" });

/** A forum's topics with their messages: open before closed, and the latest first. */
function topicsOf({ topics, messages }) {
  const byTopic = Map.groupBy(messages, topicOf);
  const withMessages = (topic) => ({
    ...topic,
    ids: (byTopic.get(topic.id) ?? []).map(({ message_id }) => message_id),
  });
  const latest = ({ id, ids }) => ids.at(-1) ?? id;
  const sorted = topics.map(withMessages).sort((a, b) => !!a.closed - !!b.closed || latest(b) - latest(a));
  return [withMessages(GENERAL), ...sorted];
}

/** One side of the page: a chat's header, topics, history and composer. */
export class Pane {
  #chats = [];
  #chatIndex = 0;
  #topicId = GENERAL.id;
  #view;
  #rows = new Map();
  #lastRead = new Map();
  #toastTimer;
  #header = el("header");
  #topicList = el("div.topic-list");
  #topics = el("nav.topics", { "aria-label": "Topics" }, this.#topicList, this.#topicForm());
  #history = el("div.history", { role: "log" });
  #toast = el("div.toast", { role: "status", hidden: true, onclick: () => this.#toast.hidden = true });

  /** `onTopicLink` is given the chat and topic of a t.me link that was pressed. */
  constructor(label, onTopicLink) {
    this.onTopicLink = onTopicLink;
    this.composer = new Composer(this);
    const conversation = el("div.conversation", {}, this.#history, this.#toast, this.composer.node);
    const body = el("div.body", {}, this.#topics, conversation);
    this.node = el("section.pane", { "aria-label": label }, this.#header, body);
  }

  get chat() {
    return this.#chats[this.#chatIndex];
  }

  update({ userId, bot, maxFileBytes }, chats) {
    Object.assign(this, { userId, bot, maxFileBytes });
    const first = this.#chats.length === 0;
    this.#chats = chats;
    if (this.#chatIndex >= chats.length) this.#chatIndex = 0;
    if (!first) return this.#render();
    for (const { id, closed, ids } of topicsOf(this.chat)) if (closed) this.#lastRead.set(id, ids.at(-1));
    this.openTopic();
  }

  /** Stays in an open topic, or else goes to the one written in last. */
  openTopic() {
    const open = topicsOf(this.#chats[0]).slice(1).filter(({ closed }) => !closed);
    this.#open(0, (open.find(({ id }) => id === this.#topicId) ?? open[0] ?? GENERAL).id);
  }

  show(chatId, topicId) {
    const index = this.#chats.findIndex(({ id }) => id === chatId);
    if (index >= 0) this.#open(index, topicId);
    this.node.scrollIntoView({ block: "nearest" });
  }

  /** Acts as the current user in the open chat and topic. A refusal is shown and gives `undefined`. */
  async act(action, file) {
    const located = { user: this.userId, chat: this.chat.id, thread: this.#topicId || undefined, ...action };
    try {
      return await (file ? upload(file, located) : act(located));
    } catch (error) {
      this.toast(error.message);
    }
  }

  sendCommand(command) {
    const addressed = this.chat.kind === "private" || command.includes("@");
    return this.act({ type: "send", text: addressed ? command : `${command}@${this.bot.username}` });
  }

  react(message, emoji) {
    return this.act({ type: "react", message: message.message_id, emoji });
  }

  async press(message, button) {
    const query = button.switch_inline_query ?? button.switch_inline_query_current_chat ??
      button.switch_inline_query_chosen_chat?.query;
    if (query !== undefined) return this.composer.fill(`@${this.bot.username} ${query}`);
    if (button.copy_text) return navigator.clipboard.writeText(button.copy_text.text).then(() => this.toast("Copied."));
    if (button.pay) {
      const payment = await this.act({ type: "pay", message: message.message_id });
      return payment && this.toast(payment.ok ? "Paid, with made-up money." : `Not paid: ${payment.error}`);
    }
    if (button.callback_data === undefined) return this.toast("The dev chat cannot open this kind of button.");
    const { userId } = this;
    const result = await this.act({ type: "tap", message: message.message_id, data: button.callback_data });
    // The answer is for whoever pressed, and the page may be someone else's by now.
    if (!result || userId !== this.userId) return;
    if (!result.answer) this.toast("The bot did not answer this button.");
    else if (result.answer.text) this.toast(result.answer.text, result.answer.show_alert);
  }

  toast(text, staysOpen = false) {
    clearTimeout(this.#toastTimer);
    this.#toast.replaceChildren(text, ...staysOpen ? [el("button", {}, "OK")] : []);
    this.#toast.hidden = false;
    if (!staysOpen) this.#toastTimer = setTimeout(() => this.#toast.hidden = true, TOAST_MS);
  }

  reveal(messageId) {
    const row = this.#rows.get(messageId);
    row?.scrollIntoView({ block: "center", behavior: "smooth" });
    row?.animate({ background: ["#3390ec55", "transparent"] }, 1200);
  }

  #open(chatIndex, topicId) {
    this.#chatIndex = chatIndex;
    this.#topicId = topicId;
    this.#render();
  }

  #render() {
    if (!this.chat.topics.some(({ id }) => id === this.#topicId)) this.#topicId = GENERAL.id;
    const view = `${this.userId}:${this.chat.id}:${this.#topicId}`;
    if (view !== this.#view) {
      this.#view = view;
      this.#rows.clear();
      this.#history.replaceChildren();
      this.#toast.hidden = true;
      this.composer.reset();
    }
    this.#renderHeader();
    this.#renderHistory();
    this.#renderTopics();
    this.composer.renderKeyboard();
  }

  #renderHeader() {
    const { id, title, kind, connected } = this.chat;
    const detail = { private: `@${this.bot.username}`, business: "Telegram Business" }[kind] ?? `chat id ${id}`;
    const connect = () => this.act({ type: "connect", on: !connected });
    const switches = this.#chats.map((chat, index) =>
      el(
        "button",
        { "aria-pressed": index === this.#chatIndex, onclick: () => this.#open(index, GENERAL.id) },
        { forum: "Forum", group: "Plain group", private: "Bot" }[chat.kind] ?? chat.title,
      )
    );
    redraw(this.#header, [id, title, connected, this.userId], () => [
      avatar(kind === "private" ? this.bot : this.chat, title),
      el("div.title", {}, el("h2", {}, title), el("small", {}, detail)),
      kind === "business" &&
      el("div.segments", {}, el("button", { onclick: connect }, connected ? "Disconnect" : "Connect the bot")),
      switches.length > 1 && el("div.segments", {}, switches),
    ]);
  }

  #renderTopics() {
    this.#topics.hidden = this.chat.kind !== "forum";
    if (this.#topics.hidden) return;
    const topics = topicsOf(this.chat).map(({ ids, ...topic }) => {
      if (topic.id === this.#topicId) this.#lastRead.set(topic.id, ids.at(-1));
      return { ...topic, unread: ids.filter((id) => id > (this.#lastRead.get(topic.id) ?? 0)).length };
    });
    redraw(this.#topicList, [topics, this.#topicId], () =>
      topics.map(({ id, name, closed, unread }) =>
        el(
          "button",
          { title: name, "aria-pressed": id === this.#topicId, onclick: () => this.#open(this.#chatIndex, id) },
          !name.startsWith("#") && el("i.hash", { "aria-hidden": true }, "#"),
          el("span", {}, name),
          closed && el("small", {}, "closed"),
          unread > 0 && el("i.badge", {}, String(unread)),
        )
      ));
  }

  #topicForm() {
    const name = el("input", { placeholder: "New topic", "aria-label": "New topic", maxLength: 128, required: true });
    const onsubmit = async (event) => {
      event.preventDefault();
      const created = await this.act({ type: "topic", name: name.value });
      if (!created) return;
      // The next state may still be on its way.
      if (!this.chat.topics.some(({ id }) => id === created.id)) this.chat.topics.push(created);
      name.value = "";
      this.#open(this.#chatIndex, created.id);
    };
    return el("form", { onsubmit }, name, el("button.icon", { "aria-label": "Create topic" }, icon("plus")));
  }

  #renderHistory() {
    const history = this.#history;
    const messages = this.chat.messages.filter((message) => topicOf(message) === this.#topicId);
    const present = new Set(messages.map((message) => message.message_id));
    for (const [id, row] of this.#rows) {
      if (present.has(id)) continue;
      row.remove();
      this.#rows.delete(id);
    }
    for (const [index, message] of messages.entries()) {
      if (!this.#rows.has(message.message_id)) {
        // The history is laid out bottom-up, which keeps it at the newest message while pictures load.
        const list = history.firstChild ?? history.appendChild(el("div.rows"));
        this.#rows.set(message.message_id, list.appendChild(el("div.row")));
        if (message.from?.id === this.userId) history.scrollTop = 0;
      }
      const day = dayOf(message);
      const startsDay = index === 0 || day !== dayOf(messages[index - 1]);
      redraw(this.#rows.get(message.message_id), [message, startsDay], () => [
        startsDay && el("p.service.day", {}, day === dayOf({ date: Date.now() / 1000 }) ? "Today" : day),
        renderMessage(message, this),
      ]);
    }
    if (messages.length === 0) history.replaceChildren();
  }
}
