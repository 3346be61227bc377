// Blocks as a message: text with Telegram's entities.
import type { MessageEntity } from "grammy/types";
import { type FormattedText, joinText } from "../../bot/mod.ts";
import type { Block, Span } from "./blocks.ts";

const ENTITIES = [["bold", "bold"], ["italic", "italic"], ["strike", "strikethrough"]] as const;
/** Telegram refuses a whole message for a link to a host without a dot. */
const TELEGRAM_LINK = /^https?:\/\/[^/]+\.[^/]/;

function styled({ text, entities = [] }: FormattedText, type: "bold" | "pre" | "blockquote"): FormattedText {
  return { text, entities: text ? [{ type, offset: 0, length: text.length }, ...entities] : [] };
}

function spanText(span: Span): FormattedText {
  const { text, href, code } = span;
  const whole = { offset: 0, length: text.length };
  const entities: MessageEntity[] = ENTITIES.flatMap(([style, type]) => span[style] ? { type, ...whole } : []);
  if (!href) return { text, entities: code ? [{ type: "code", ...whole }] : entities };
  if (TELEGRAM_LINK.test(href)) return { text, entities: [...entities, { type: "text_link", url: href, ...whole }] };
  const address = href.replace(/^(mailto|tel):/, "");
  return { text: address === text ? text : `${text} (${address})`, entities };
}

const line = (spans: Span[]) => joinText(spans.map(spanText));

function blockText(block: Block, indent: string, quoted: boolean): FormattedText {
  switch (block.type) {
    case "paragraph":
      return line(block.spans);
    case "heading":
      return styled(line(block.spans), "bold");
    case "code":
      return styled({ text: block.text }, "pre");
    case "rule":
      return { text: "———" };
    case "table":
      return joinText(
        block.rows.map((cells) => joinText(cells.map((cell) => cell.length ? line(cell) : "–"), " | ")),
        "\n",
      );
    case "quote": {
      const inner = joinText(block.blocks.map((each) => blockText(each, indent, true)), "\n\n");
      // Telegram's quotes do not nest.
      return quoted ? inner : styled(inner, "blockquote");
    }
    case "list":
      return joinText(
        block.items.map((item, at) => {
          const marker = block.start === undefined ? "•" : `${block.start + at}.`;
          const inner = joinText(item.map((each) => blockText(each, `${indent}    `, quoted)), "\n");
          return joinText([`${indent}${marker} `, inner]);
        }),
        "\n",
      );
  }
}

export function formatted(blocks: Block[], title = ""): FormattedText {
  return joinText([styled({ text: title }, "bold"), ...blocks.map((block) => blockText(block, "", false))], "\n\n");
}
