// The buttons and the form, and the ids by which they come back.
import type { OutgoingMessage } from "../support/mod.ts";
import { shortenText, type Translate } from "../../bot/mod.ts";
import { MAX_TYPED } from "./limits.ts";

const TYPE = { row: 1, button: 2, text: 4, label: 18, upload: 19 } as const;
const STYLE = { primary: 1, secondary: 2, paragraph: 2 } as const;
const ROW_LENGTH = 5;

export const NO_MENTIONS = { parse: [] };

/** The Reply button and the form that it opens share this id. */
const writeId = (ticket?: number) => `write:${ticket ?? ""}`;

export function readId(id = ""): { action: string } | { ticket?: number } | undefined {
  if (id.startsWith("desk:")) return { action: id.slice("desk:".length) };
  const match = /^write:(\d{0,15})$/.exec(id);
  return match ? { ticket: Number(match[1]) || undefined } : undefined;
}

const button = (label: string, custom_id: string, style: number) => ({ type: TYPE.button, style, label, custom_id });
const deskButtons = (buttons: OutgoingMessage["buttons"] = []) =>
  buttons.map(({ label, action }) => button(shortenText(label, 80), `desk:${action}`, STYLE.secondary));

export const answerRows = (buttons: OutgoingMessage["buttons"]) =>
  buttons?.length ? [{ type: TYPE.row, components: deskButtons(buttons) }] : undefined;

export function buttonRows(t: Translate, { ticket, buttons }: OutgoingMessage) {
  const reply = button(t("button-reply"), writeId(ticket), STYLE.primary);
  const offered = deskButtons(buttons);
  const rows = offered.length < ROW_LENGTH ? [[reply, ...offered]] : [offered.slice(0, ROW_LENGTH), [reply]];
  return rows.map((components) => ({ type: TYPE.row, components }));
}

export function form(t: Translate, ticket?: number) {
  const labelled = (label: string, component: object) => ({ type: TYPE.label, label: t(label), component });
  return {
    custom_id: writeId(ticket),
    title: ticket ? t("form-reply", { ticket: `${ticket}` }) : t("form-title"),
    components: [
      labelled("form-message", {
        type: TYPE.text,
        custom_id: "message",
        style: STYLE.paragraph,
        max_length: MAX_TYPED,
        required: false,
      }),
      labelled("form-file", { type: TYPE.upload, custom_id: "file", min_values: 0, max_values: 1, required: false }),
    ],
  };
}
