// The network in a Cloudflare Worker, where a request cannot be told which address to connect to.
import { resolve4, resolve6 } from "node:dns/promises";
import type { Outgoing } from "./network.ts";

export async function resolve(hostname: string): Promise<string[]> {
  const answers = await Promise.allSettled([resolve4(hostname), resolve6(hostname)]);
  // An answer lists the aliases on the way as well.
  return answers.flatMap((answer) => answer.status === "fulfilled" ? answer.value : [])
    .filter((address) => /^[\d.]+$|:/.test(address));
}

/** The name is looked up again, so the checked addresses are not pinned. */
export async function transport({ url, headers, body, signal }: Outgoing): Promise<number> {
  const response = await fetch(url, { method: "POST", headers, body, signal, redirect: "manual" });
  await response.body?.cancel();
  return response.status;
}
