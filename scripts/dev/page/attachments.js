// Whatever a message carries besides its text.
import { el, icon } from "./dom.js";

const FILE_KINDS = ["document", "video", "animation", "audio", "voice", "video_note"];

const fileAddress = (file) => `/files/${encodeURIComponent(file.file_id)}`;

export function formatSize(bytes) {
  if (bytes < 1024) return `${bytes} B`;
  return bytes < 1024 ** 2 ? `${Math.round(bytes / 1024)} KiB` : `${+(bytes / 1024 ** 2).toFixed(1)} MiB`;
}

/** Amounts come in the currency's smallest unit. */
export function formatPrice({ currency, total_amount }) {
  if (currency === "XTR") return `⭐ ${total_amount}`;
  const money = new Intl.NumberFormat([], { style: "currency", currency });
  return money.format(total_amount / 10 ** money.resolvedOptions().maximumFractionDigits);
}

function card(tag, properties, picture, title, ...details) {
  const lines = details.filter(Boolean).map((detail) => el("small", {}, detail));
  return el(`${tag}.card`, properties, icon(picture), el("span", {}, el("b", {}, title), lines));
}

function pollCard({ question, options, type, total_voter_count: total, is_closed }, vote) {
  const answers = options.map(({ text, voter_count }, index) =>
    el(
      "button",
      { disabled: is_closed, onclick: () => vote(index) },
      el("span", {}, text),
      el("small", {}, String(voter_count)),
      el("progress", { max: total || 1, value: voter_count, "aria-hidden": true }),
    )
  );
  const facts = [type === "quiz" ? "Quiz" : "Poll", `${total} voted`, is_closed && "closed"].filter(Boolean);
  return el("div.poll", {}, el("b", {}, question), el("small", {}, facts.join(" · ")), answers);
}

function stickerPicture(sticker) {
  // A sticker sent by its id has no picture in the simulator, and an animated one none that a browser draws.
  const onerror = ({ target }) => target.replaceWith(el("div.emblem", {}, sticker.emoji, el("small", {}, "Sticker")));
  return el("img.sticker", { src: fileAddress(sticker), alt: "Sticker", onerror });
}

export function attachment(message, pane) {
  const { photo, contact, location, venue, dice, poll, invoice, sticker } = message;
  if (photo) return el("img.photo", { src: fileAddress(photo.at(-1)), alt: "Photo" });
  if (sticker) return stickerPicture(sticker);
  if (contact) return card("div", {}, "person", contact.first_name, contact.phone_number);
  if (location || venue) {
    const { latitude, longitude, live_period } = location ?? venue.location;
    const title = venue?.title ?? (live_period ? "Live location" : "Location");
    return card("div", {}, "place", title, venue?.address, `${latitude}, ${longitude}`);
  }
  if (dice) return el("div.emblem", {}, dice.emoji, el("small", {}, `Rolled ${dice.value}`));
  if (poll) return pollCard(poll, (option) => pane.act({ type: "vote", message: message.message_id, option }));
  if (invoice) return card("div", {}, "bill", invoice.title, invoice.description, `Invoice · ${formatPrice(invoice)}`);
  const kind = FILE_KINDS.find((kind) => message[kind]);
  if (!kind) return;
  const file = message[kind];
  const name = file.file_name ?? kind;
  return card("a", { href: fileAddress(file), download: name }, "file", name, formatSize(file.file_size ?? 0));
}

/** A few words for a message without text. */
export function attachmentName({ photo, contact, location, venue, dice, poll, invoice, sticker, document }) {
  return photo && "Photo" || contact && "Contact" || sticker && "Sticker" || venue?.title || location && "Location" ||
    dice?.emoji || poll?.question || invoice?.title || document?.file_name || "Message";
}
