import type { KVReader } from "../../../bot/mod.ts";
import { channelNamed } from "./channels.ts";

/** The name itself, once the channel's module is off. */
export function channelLabel(source: KVReader, name: string, language = "en"): string {
  const channel = channelNamed(source, name);
  return channel?.labels?.[language] ?? channel?.label ?? name;
}
