// Markdown files as articles.
import * as z from "zod";
import { Refusal, type RouteCtx } from "../../bot/mod.ts";
import { articleFields, type Fields, save } from "./editing.ts";
import { formatted } from "./formatted.ts";
import { blocksOf } from "./markdown.ts";
import { allArticles } from "./reading.ts";
import { articles } from "./records.ts";

const MAX_FRONT_MATTER = 4000;
const MAX_HEADING = 500;

export const importedFile = z.object({
  name: z.string(),
  result: z.enum(["created", "updated", "failed"]),
  id: z.int().nullable(),
  error: z.string().nullable(),
});

const frontMatter = z.object({
  title: z.string().optional(),
  tags: z.union([z.array(z.string()), z.string().transform((list) => list.split(",").filter(Boolean))]).optional(),
  language: z.string().optional(),
  lang: z.string().optional(),
  state: z.string().optional(),
  draft: z.stringbool().optional(),
});

function checked<T>(schema: z.ZodType<T>, value: unknown): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues as [z.core.$ZodIssue];
  throw new Refusal("invalid", "bad-file", { problem: `${path.join(".") || "front matter"}: ${message}` });
}

/** One that cannot be read fails the file, since it may say that this is a draft. */
async function readFrontMatter(yaml: string): Promise<z.infer<typeof frontMatter>> {
  if (yaml.length > MAX_FRONT_MATTER) throw new Refusal("invalid", "bad-front-matter");
  const { parse } = await import("yaml");
  let value: unknown;
  try {
    value = parse(yaml, { schema: "failsafe", maxAliasCount: 0, logLevel: "error" });
  } catch {
    throw new Refusal("invalid", "bad-front-matter");
  }
  return checked(frontMatter, value || {});
}

/** The title is that of the front matter, else the heading that the text opens with, else the file's name. */
async function fieldsOf(name: string, file: string): Promise<Fields> {
  const text = file.replace(/\r\n?/g, "\n").trimStart();
  const [head = "", yaml] = /^--- *\n((?:.*\n)*?)--- *(?:\n|$)/.exec(text) ?? [];
  const { title, tags, language, lang, state, draft } = yaml ? await readFrontMatter(yaml) : frontMatter.parse({});
  const rest = text.slice(head.length).replace(/^\n+/, "");
  const [opening = ""] = /^(?:#{1,6} .*|.+\n=+ *)(?:\n|$)/.exec(rest) ?? [];
  const heading = formatted(blocksOf(opening.slice(0, MAX_HEADING))).text;
  return checked(articleFields, {
    title: title || heading || name.split("/").at(-1)!.replace(/\.\w+$/, "").replace(/[-_]+/g, " "),
    body: (title && title !== heading ? rest : rest.slice(opening.length)).replace(/^\n+/, "").trimEnd(),
    tags,
    language: language || lang || undefined,
    state: draft ? "draft" : state ?? (draft === false ? "published" : undefined),
  });
}

/** Each file has a commit of its own, so a bad one stops no other. A name that has come before updates its article. */
export async function importFiles({ db, actor, t }: RouteCtx, files: { name: string; text: string }[]) {
  const known = new Map((await allArticles(db)).map(({ source, id }) => [source, id]));
  const results: z.infer<typeof importedFile>[] = [];
  for (const [at, { name, text }] of files.entries()) {
    try {
      const fields = { ...await fieldsOf(name, text), source: name };
      const done = await db.transaction(async (tx) => {
        const old = known.has(name) ? await articles.get(tx, known.get(name)!) : undefined;
        return { id: (await save(tx, actor, fields, old)).id, result: old ? "updated" as const : "created" as const };
      }, { step: `file/${at}` });
      known.set(name, done.id);
      results.push({ name, ...done, error: null });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      results.push({ name, result: "failed", id: null, error: t(error.text, error.args) });
    }
  }
  return results;
}
