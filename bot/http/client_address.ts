const IPV4 = /^(\d{1,3}(?:\.\d{1,3}){3})(?::\d+)?$/;

/**
 * Whom to count a request against. `trust` is how many proxies add to `X-Forwarded-For`, or a header that the nearest
 * one sets. Entries are counted from the end, since the client writes the start.
 */
export function clientAddress(headers: Headers, peer: string | undefined, trust?: number | string): string | undefined {
  const [header, hops] = typeof trust === "string" ? [trust, 1] : ["x-forwarded-for", trust];
  const told = hops ? headers.get(header)?.split(",").at(-hops) : undefined;
  return networkOf(told?.trim() ?? "") ?? networkOf(peer ?? "") ?? peer;
}

/** An IPv6 subscriber has a whole /64 to choose from, so that counts as one address. */
function networkOf(text: string): string | undefined {
  const four = IPV4.exec(text)?.[1];
  if (four) return four;
  const bare = /^\[?([\da-f:.]{2,45})(?:%[\w.-]+)?(?:\](?::\d+)?)?$/i.exec(text)?.[1];
  if (!bare || !URL.canParse(`http://[${bare}]`)) return undefined;
  const [head = [], tail = []] = new URL(`http://[${bare}]`).hostname.slice(1, -1).split("::")
    .map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail];
  if (groups.slice(0, 6).join(":") !== "0:0:0:0:0:ffff") return `${groups.slice(0, 4).join(":")}::/64`;
  return groups.slice(6).map((group) => parseInt(group, 16)).flatMap((pair) => [pair >> 8, pair & 255]).join(".");
}
