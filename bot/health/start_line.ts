import { VERSION } from "../base/version.ts";
import type { Engine } from "../engine/engine.ts";

/** Says what is running. The bot goes by its id, since its username would take a call to Telegram. */
export function logStart({ config, log }: Pick<Engine, "config" | "log">, ownBackend: boolean): void {
  log.info("started", {
    version: VERSION,
    bot: config.name,
    id: config.botId,
    mode: config.mode,
    store: ownBackend ? "given by the program" : placeOf(config.kvUrl),
    modules: config.modules.join(","),
  });
}

/** An address can hold credentials before its host and in its query. */
function placeOf(kvUrl = "Deno Deploy"): string {
  if (!kvUrl.includes("://")) return kvUrl;
  const scheme = kvUrl.slice(0, kvUrl.indexOf("://") + 3);
  const url = URL.parse(kvUrl);
  // An unescaped `/`, `?` or `#` in a password makes part of it look like the host.
  return url && !(url.pathname + url.search + url.hash).includes("@") ? scheme + url.host + url.pathname : scheme;
}
