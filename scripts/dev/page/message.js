import { ownAppButton } from "./app_link.js";
import { attachment, attachmentName, formatPrice } from "./attachments.js";
import { avatar, el, iconButton, tint } from "./dom.js";
import { link, richText } from "./rich_text.js";

const REACTIONS = ["👍", "👎", "❤", "🔥", "🎉", "😁", "🤔", "👀"];
const TOPIC_LINK = /^https:\/\/t\.me\/c\/(\d+)\/(\d+)/;

const senderName = (message) => message.sender_chat?.title ?? message.from?.first_name ?? "Unknown";

/** Who wrote a message and how it begins. */
export function preview(message, title = senderName(message), text = message.text ?? message.caption) {
  return [el("b", {}, title), el("span", {}, text ?? attachmentName(message))];
}

function serviceText(message) {
  if (message.forum_topic_created) return `created the topic “${message.forum_topic_created.name}”`;
  if (message.forum_topic_edited) {
    const { name } = message.forum_topic_edited;
    return name ? `renamed the topic to “${name}”` : "changed the topic's icon";
  }
  if (message.forum_topic_closed) return "closed the topic";
  if (message.forum_topic_reopened) return "reopened the topic";
  if (message.pinned_message) return "pinned a message";
  if (message.successful_payment) return `paid ${formatPrice(message.successful_payment)}`;
  if (message.refunded_payment) return `was refunded ${formatPrice(message.refunded_payment)}`;
  if (message.new_chat_members) return "joined the group";
  if (message.left_chat_member) return "left the group";
}

function quoted(message, pane) {
  const original = message.reply_to_message;
  // Every plain message in a topic "replies" to the topic's creation; Telegram's apps do not show that.
  if (!original || original.forum_topic_created) return;
  const onclick = () => pane.reveal(original.message_id);
  return el("button.quote", { onclick }, preview(original, undefined, message.quote?.text));
}

function reactions(message, pane) {
  const byEmoji = Map.groupBy(message.reactions, (reaction) => reaction.emoji);
  if (byEmoji.size === 0) return;
  const chips = [...byEmoji].map(([emoji, given]) => {
    const mine = given.some((reaction) => reaction.userId === pane.userId);
    const onclick = () => pane.react(message, mine ? null : emoji);
    return el("button", { "aria-pressed": mine, onclick }, `${emoji} ${given.length}`);
  });
  return el("div.reactions", {}, chips);
}

function inlineButton(button, message, pane) {
  const address = button.url ?? button.web_app?.url ?? button.login_url?.url;
  const [, chat, topic] = TOPIC_LINK.exec(address) ?? [];
  if (topic) {
    return el(
      "button",
      { onclick: () => pane.onTopicLink(Number(`-100${chat.padStart(10, "0")}`), Number(topic)) },
      button.text,
    );
  }
  if (address) return ownAppButton(button, pane.userId) ?? link(address, button.text);
  return el("button", {
    onclick: async ({ currentTarget }) => {
      currentTarget.setAttribute("aria-busy", "true");
      await pane.press(message, button);
      currentTarget.removeAttribute("aria-busy");
    },
  }, button.text);
}

function tools(message, pane, own) {
  const picker = el(
    "div.picker",
    { hidden: true },
    REACTIONS.map((emoji) =>
      el("button", {
        onclick: () => {
          picker.hidden = true;
          pane.react(message, emoji);
        },
      }, emoji)
    ),
  );
  const editable = own && !message.contact && !message.via_bot;
  return el(
    "div.tools",
    { onmouseleave: () => picker.hidden = true },
    picker,
    pane.chat.kind === "business"
      ? iconButton("close", "Delete", () => pane.act({ type: "delete", message: message.message_id }))
      : iconButton("react", "React", () => picker.hidden = !picker.hidden),
    iconButton("reply", "Reply", () => pane.composer.replyTo(message)),
    editable && iconButton("edit", "Edit", () => pane.composer.edit(message)),
  );
}

/** The nodes of one row of the history. */
export function renderMessage(message, pane) {
  const service = serviceText(message);
  if (service) return [el("p.service", {}, `${senderName(message)} ${service}`)];

  const sender = message.from ?? message.chat;
  const own = sender.id === pane.userId;
  const named = !own && message.chat.type !== "private";
  const text = message.text ?? message.caption;
  const time = new Date(message.date * 1000).toLocaleTimeString([], { timeStyle: "short" });
  const rows = message.reply_markup?.inline_keyboard ?? [];
  const bubble = el(
    "div.bubble",
    {},
    named && el(`b.sender.${tint(sender)}`, {}, senderName(message)),
    message.via_bot && el("small.origin", {}, `via @${message.via_bot.username}`),
    message.forward_origin && el("small.origin", {}, "Forwarded message"),
    quoted(message, pane),
    attachment(message, pane),
    text && richText(text, message.entities ?? message.caption_entities, (command) => pane.sendCommand(command)),
    el("time", {}, message.edit_date ? `edited ${time}` : time),
    reactions(message, pane),
  );
  const buttons = rows.map((row) => el("div.buttons", {}, row.map((button) => inlineButton(button, message, pane))));
  return [el(
    `article.message.${own ? "own" : "other"}`,
    { tabIndex: -1 },
    named && avatar(sender, senderName(message)),
    el("div.stack", {}, bubble, buttons),
    tools(message, pane, own),
  )];
}
