// The first response to an interaction.
import { type HttpCtx, type ModuleContext, readBody, users, withDeadline } from "../../bot/mod.ts";
import { writeAnswer } from "./answers.ts";
import { COMMAND } from "./commands.ts";
import { form, NO_MENTIONS, readId } from "./components.ts";
import { contentOf, type Interaction, KIND, parseInteraction } from "./interaction.ts";
import { CHANNEL } from "./limits.ts";
import { intake, type Submission } from "./queue.ts";
import { FRESH_SECONDS, isSigned } from "./signature.ts";
import { applicationOf, isSetUp } from "./variables.ts";

const MAX_BODY = 256 * 1024;
/** Discord waits three seconds, and a cold start may have used some of them. */
const STORE_PATIENCE_MS = 1000;
const RESPONSE = { pong: 1, message: 4, deferred: 5, form: 9 } as const;
/** The flag by which only its sender sees the answer to an interaction. */
const EPHEMERAL = 64;

export async function answerInteraction(request: Request, ctx: HttpCtx): Promise<Response | undefined> {
  if (ctx.path !== "/discord" || !isSetUp(ctx)) return undefined;
  if (request.method !== "POST") {
    return new Response("Discord posts its interactions here", { status: 405, headers: { allow: "POST" } });
  }
  const body = await readBody(request, MAX_BODY);
  if (!body) return new Response(`the body is over the limit of ${MAX_BODY} bytes`, { status: 413 });
  if (!await isSigned(request.headers, body, applicationOf(ctx).publicKey, ctx.now())) {
    return new Response("invalid request signature", { status: 401 });
  }
  const interaction = parseInteraction(body);
  if (!interaction) return new Response("the body is not an interaction", { status: 400 });
  return Response.json(interaction === "ping" ? { type: RESPONSE.pong } : await respond(ctx, interaction));
}

async function respond(ctx: HttpCtx, interaction: Interaction): Promise<object> {
  const { type, id, token, from, data } = interaction;
  const t = await ctx.translator(from.language);
  const refusal = (key: string) => ({
    type: RESPONSE.message,
    data: { content: t(key), flags: EPHEMERAL, allowed_mentions: NO_MENTIONS },
  });
  /** Once it is stored, so that no crash loses what Discord shows as taken. Only a slow store is not waited for. */
  async function deferred(wish: Partial<Submission>) {
    const tried = new Promise<void>((done) =>
      ctx.inBackground((later) => keep(later, { id, token, from, ...wish }, done))
    );
    await withDeadline(tried, STORE_PATIENCE_MS, () => {});
    return { type: RESPONSE.deferred, data: { flags: EPHEMERAL } };
  }

  const target = type === KIND.command ? (data.name === COMMAND ? {} : undefined) : readId(data.custom_id);
  if (!target) return refusal("unknown-interaction");
  if ("action" in target) return deferred(target);
  const content = contentOf(interaction);
  if (content.text || content.file) return deferred({ ...target, ...content });
  return type === KIND.form ? refusal("form-empty") : { type: RESPONSE.form, data: form(t, target.ticket) };
}

/** One commit, after which a crash loses nothing. Each customer's queue keeps their messages in order. */
async function keep(ctx: ModuleContext, submission: Submission, onTried: () => void): Promise<void> {
  const key = `seen/${submission.id}`;
  try {
    await ctx.db.transaction(async (tx) => {
      const [seen, user] = await Promise.all([tx.get(key), users.outside(tx, CHANNEL, submission.from.id)]);
      if (seen !== null) return;
      tx.put(key, "1", { expirationTtl: 3 * FRESH_SECONDS });
      tx.deliver(`from/${submission.from.id}`, intake.with({ ...submission, user_id: user?.id }));
    }).finally(onTried);
  } catch (error) {
    ctx.log.error("could not store an interaction", { error });
    const t = await ctx.translator(submission.from.language);
    await writeAnswer(ctx, submission, { text: t("not-stored"), returnsWords: true });
  }
}
