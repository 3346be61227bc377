import type { ModuleContext } from "../../bot/mod.ts";
import { MAX_DOWNLOAD } from "./limits.ts";
import { applicationOf } from "./variables.ts";

const CDN = ["https://cdn.discordapp.com", "https://media.discordapp.net"];

/** Only `unavailable` is worth another try. */
type Failure = "too-large" | "gone" | "unavailable";

/** An attachment's bytes, from Discord's own hosts alone. */
export async function download(ctx: ModuleContext, file: { url: string; size: number }): Promise<Uint8Array | Failure> {
  if (file.size > MAX_DOWNLOAD) return "too-large";
  const origins = ctx.env.DISCORD_API_ROOT ? [...CDN, new URL(applicationOf(ctx).root).origin] : CDN;
  if (!origins.includes(URL.parse(file.url)?.origin ?? "")) return "gone";
  try {
    const { ok, status, body } = await ctx.fetch(file.url, { redirect: "manual" });
    if (!ok) {
      await body?.cancel();
      return status === 429 || status >= 500 ? "unavailable" : "gone";
    }
    const chunks = [];
    let size = 0;
    for await (const chunk of body ?? []) {
      if ((size += chunk.length) > MAX_DOWNLOAD) return "too-large";
      chunks.push(chunk);
    }
    return size === 0 ? "gone" : await new Blob(chunks).bytes();
  } catch {
    // The error quotes the link, which opens the file.
    return "unavailable";
  }
}
