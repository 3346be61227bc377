// What Discord posts, as far as it is read.
import * as z from "zod";
import { parseJson } from "../_values/mod.ts";
import type { Submission } from "./queue.ts";

export const KIND = { ping: 1, command: 2, button: 3, form: 5 } as const;

const snowflake = z.string().regex(/^\d{1,20}$/);
const user = z.object({ id: snowflake, username: z.string().optional(), global_name: z.string().nullish() });
const field = z.object({ custom_id: z.string(), value: z.string().nullish(), values: z.array(z.string()).optional() });
const attachment = z.object({
  url: z.string(),
  filename: z.string(),
  size: z.number(),
  content_type: z.string().nullish(),
});

const interactionSchema = z.object({
  type: z.number(),
  id: snowflake,
  token: z.string().regex(/^[\w-][\w.=-]{0,999}$/),
  locale: z.string().optional(),
  user: user.optional(),
  member: z.object({ user }).optional(),
  data: z.object({
    name: z.string().optional(),
    custom_id: z.string().optional(),
    options: z.array(z.object({ name: z.string(), value: z.unknown().optional() })).optional(),
    components: z.array(z.object({ component: field.optional(), components: z.array(field).optional() })).optional(),
    resolved: z.object({ attachments: z.record(z.string(), attachment).optional() }).optional(),
  }),
});

export type Interaction = z.infer<typeof interactionSchema> & { from: Submission["from"] };

/** `undefined` if it is neither a ping nor something that a person did. */
export function parseInteraction(body: Uint8Array): Interaction | "ping" | undefined {
  const json = parseJson(new TextDecoder().decode(body));
  if (Object(json).type === KIND.ping) return "ping";
  const { data } = interactionSchema.safeParse(json);
  const sender = data?.member?.user ?? data?.user;
  if (!data || !sender) return undefined;
  return { ...data, from: { id: sender.id, name: sender.global_name ?? sender.username, language: data.locale } };
}

/** The `message` and `file` of the command or of the form. */
export function contentOf({ data }: Interaction): Pick<Submission, "text" | "file"> {
  const fields = data.components?.flatMap(({ component, components = [] }) => component ?? components) ?? [];
  const given = new Map<string, unknown>([
    ...(data.options ?? []).map(({ name, value }) => [name, value] as const),
    ...fields.map(({ custom_id, value, values }) => [custom_id, value ?? values?.[0]] as const),
  ]);
  const text = given.get("message");
  const file = data.resolved?.attachments?.[`${given.get("file")}`];
  return {
    text: typeof text === "string" && text.trim() ? text : undefined,
    file: file &&
      { url: file.url, name: file.filename, size: file.size, type: file.content_type ?? "application/octet-stream" },
  };
}
