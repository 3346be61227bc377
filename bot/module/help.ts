import { escapeHtml } from "../base/html.ts";
import { TELEGRAM_LIMITS } from "../base/telegram_limits.ts";

export interface HelpSection {
  heading: string;
  lines: string[];
}

/** HTML messages, split between lines. A heading stays with its first line, and an empty section is left out. */
export function renderHelp(sections: HelpSection[]): string[] {
  const messages: string[] = [];
  // Telegram counts the text after parsing the markup.
  let length = Infinity;
  for (const { heading, lines } of sections) {
    lines.forEach((line, index) => {
      const html = index === 0 ? `<b>${escapeHtml(heading)}</b>\n${escapeHtml(line)}` : escapeHtml(line);
      const size = line.length + (index === 0 ? heading.length + 1 : 0);
      const gap = index === 0 ? "\n\n" : "\n";
      if (length + gap.length + size > TELEGRAM_LIMITS.text) {
        messages.push(html);
        length = size;
      } else {
        messages[messages.length - 1] += gap + html;
        length += gap.length + size;
      }
    });
  }
  return messages;
}
