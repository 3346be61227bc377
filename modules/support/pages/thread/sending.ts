import type { Translate } from "../../../../bot/mod.ts";
import { type ApiClient, ApiError } from "../../../_ui/mod.ts";
import { type DraftStore, MAX_TEXT } from "./draft.ts";

const MAX_CAPTION = 1024;
const MAX_FILE_MB = 10;
const MAX_FILES = 10;
/** After these, nothing was done, now or by an earlier try. */
const REFUSED = [404, 409, 422];

/** One message of those that a draft makes. */
export interface Piece {
  /** It carries the draft's text. */
  worded: boolean;
  file?: File;
  last: boolean;
}

type Request = { path: string; fields: Record<string, unknown> };

/** Why it cannot be sent as it is. */
export function refusalOf(t: Translate, { length }: string, files: File[]): string | undefined {
  const large = files.find(({ size }) => size > MAX_FILE_MB * 2 ** 20);
  const empty = files.find(({ size }) => size === 0);
  if (large) return t("file-over-limit", { name: large.name, max: MAX_FILE_MB });
  if (empty) return t("file-empty", { name: empty.name });
  if (files.length > MAX_FILES) return t("too-many-files", { max: MAX_FILES });
  return length > MAX_TEXT ? t("text-over-limit", { length, max: MAX_TEXT }) : undefined;
}

function formOf(file: File, fields: Request["fields"]): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries({ ...fields, as_photo: true })) {
    // A form turns a line break into two characters, which would shift the formatting. The server turns them back.
    if (value !== undefined) form.set(name, typeof value === "string" ? value : JSON.stringify(value));
  }
  form.set("file", file);
  return form;
}

/**
 * Sends the text and each file in turn, the text as the first caption if it fits. What has gone leaves the draft at
 * once and the rest stays, so trying again repeats nothing. Resolves to the last answer.
 */
export async function sendDraft<Answer>(
  api: ApiClient,
  store: DraftStore,
  { length }: string,
  requestOf: (piece: Piece) => Request,
): Promise<Answer> {
  const { text: typed, files } = store.now;
  const pieces = files.length === 0 || length > MAX_CAPTION ? [undefined, ...files] : files;
  store.change({ state: store.now.state ?? "sending", error: undefined, asked: undefined });
  try {
    let answer: Answer | undefined;
    for (const [at, file] of pieces.entries()) {
      const last = at === pieces.length - 1;
      const { path, fields } = requestOf({ worded: at === 0, file, last });
      const key = store.keyFor(JSON.stringify([path, fields, file?.name, file?.size, file?.lastModified]));
      answer = await api.post<Answer>(path, file ? formOf(file, fields) : fields, key);
      const { text, files, macro } = store.now;
      store.change({
        // What was typed meanwhile stays.
        text: at === 0 && text.startsWith(typed) ? text.slice(typed.length).trimStart() : text,
        files: files.filter((other) => other !== file),
        macro: last ? undefined : macro,
        ...{ attempt: undefined, quote: undefined, mentions: undefined, confirmed: undefined },
        ...{ seen: undefined, stoppedAfter: undefined },
      });
    }
    return answer!;
  } catch (error) {
    store.change({ error, ...error instanceof ApiError && REFUSED.includes(error.status) && { attempt: undefined } });
    throw error;
  } finally {
    store.change({ state: undefined });
  }
}
