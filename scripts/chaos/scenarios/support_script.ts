import type { Message } from "grammy/types";
import type { SimUser, Where } from "../../../bot/testing/simulator/mod.ts";
import { EDITED } from "./support_labels.ts";

type Form = "text" | "file" | "album" | "edit";

/** One thing that a person does. It causes an update for each label; an edit names what it changes. */
export interface Step {
  form: Form;
  labels: string[];
}

const ALBUM_PARTS = 3;
export const QUESTION_FORMS: Form[] = ["text", "edit", "file", "text", "album", "text", "file", "edit", "text", "text"];
export const ANSWER_FORMS: Form[] = ["text", "file", "text", "edit", "text", "text", "file", "edit"];

/** Steps that cause exactly `updates` updates, going round `forms` from `start`. */
export function writeSteps(prefix: string, updates: number, forms: Form[], start: number): Step[] {
  const steps: Step[] = [];
  for (let done = 0; done < updates; done += steps.at(-1)!.labels.length) {
    const wanted = forms[(start + steps.length) % forms.length]!;
    const last = steps.at(-1);
    const parts = wanted === "album" ? Math.min(ALBUM_PARTS, updates - done) : 1;
    const form = (wanted === "edit" && !last) || (wanted === "album" && parts === 1) ? "text" : wanted;
    const labels = form === "edit"
      ? last!.labels
      : Array.from({ length: parts }, (_, n) => `${prefix}:${done + n + 1}`);
    steps.push({ form, labels });
  }
  return steps;
}

export const sentIn = (steps: Step[]) => steps.flatMap(({ form, labels }) => form === "edit" ? [] : labels);
export const editedIn = (steps: Step[]) => steps.flatMap(({ form, labels }) => form === "edit" ? labels : []);

/** Turns steps into actions. `where` is asked before each message, and may wait. */
export function perform(steps: Step[], author: SimUser, where?: (label: string) => Promise<Where>) {
  let last: Message;
  return steps.map(({ form, labels }) => async () => {
    const label = labels[0]!;
    if (form === "edit") return await author.edit(last, label + EDITED);
    const place = await where?.(label);
    const file = (kind: "photo" | "document", caption: string) => ({ kind, size: 100, caption });
    if (form === "album") await author.sendAlbum(labels.map((caption) => file("photo", caption)), place);
    else last = await (form === "file" ? author.sendFile(file("document", label), place) : author.send(label, place));
  });
}
