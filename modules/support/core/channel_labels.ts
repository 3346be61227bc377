import type { KVReader } from "../../../bot/mod.ts";
import { channelNamed } from "./channels.ts";

/** The name itself, once the channel's module is off. */
export const channelLabel = (source: KVReader, name: string) => channelNamed(source, name)?.label ?? name;
