import { localAddress } from "./app_link.js";
import { el } from "./dom.js";

const TAGS = {
  bold: "b",
  italic: "i",
  underline: "u",
  strikethrough: "s",
  code: "code",
  pre: "pre",
  blockquote: "blockquote",
  expandable_blockquote: "blockquote",
  mention: "span.mention",
  text_mention: "span.mention",
  hashtag: "span.mention",
};
const SAFE_SCHEMES = ["http:", "https:", "mailto:", "tel:"];

/** A link that opens in a new tab. An address with any other scheme is shown but leads nowhere. */
export function link(address, ...children) {
  const url = URL.parse(address);
  if (!url || !SAFE_SCHEMES.includes(url.protocol)) return el("span.mention", { title: address }, ...children);
  const { href } = localAddress(url) ?? url;
  return el("a", { href, title: href, target: "_blank", rel: "noopener noreferrer" }, ...children);
}

function wrapper(entity, covered, onCommand) {
  switch (entity.type) {
    case "text_link":
      return link(entity.url);
    case "url":
      return link(covered.includes("://") ? covered : `https://${covered}`);
    case "email":
      return link(`mailto:${covered}`);
    case "bot_command":
      return el("button.command", { type: "button", onclick: () => onCommand(covered) });
    case "spoiler":
      return el("span.spoiler", { tabIndex: 0, onclick: (event) => event.currentTarget.classList.add("shown") });
    default:
      return el(TAGS[entity.type] ?? "span");
  }
}

/** Telegram also marks the commands and addresses it finds in plain text, which the simulator leaves out. */
function detect(text, entities) {
  const found = text.matchAll(/(?<=^|[\s(])(?:(\/\w{1,32}(?:@\w+)?)(?![\w/])|https?:\/\/\S*[^\s.,;:!?)])/g);
  const opaque = entities.filter(({ type }) => ["code", "pre", "text_link", "url", "bot_command"].includes(type));
  return [...found]
    .map((match) => ({ type: match[1] ? "bot_command" : "url", offset: match.index, length: match[0].length }))
    .filter((a) => !opaque.some((b) => a.offset < b.offset + b.length && b.offset < a.offset + a.length));
}

/** Text with Telegram entities as DOM nodes. Offsets count UTF-16 units, as JavaScript strings do. */
export function richText(text, entities = [], onCommand) {
  const root = el("span.text", { dir: "auto" });
  const open = [{ node: root, end: text.length }];
  let position = 0;
  const writeUpTo = (end) => {
    if (end > position) open.at(-1).node.append(text.slice(position, end));
    position = Math.max(position, end);
  };
  const all = [...entities, ...detect(text, entities)];
  for (const entity of all.sort((a, b) => a.offset - b.offset || b.length - a.length)) {
    while (open.length > 1 && open.at(-1).end <= entity.offset) {
      writeUpTo(open.at(-1).end);
      open.pop();
    }
    writeUpTo(entity.offset);
    const end = Math.min(entity.offset + entity.length, open.at(-1).end);
    const node = wrapper(entity, text.slice(entity.offset, end), onCommand);
    open.at(-1).node.append(node);
    open.push({ node, end });
  }
  for (; open.length > 0; open.pop()) writeUpTo(open.at(-1).end);
  return root;
}
