import { lookup } from "node:dns/promises";
import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { isIP, type LookupFunction } from "node:net";

export interface Outgoing {
  url: URL;
  /** The checked addresses of the URL's host. Connect to no other. */
  addresses: string[];
  headers: Record<string, string>;
  body: string;
  signal: AbortSignal;
}

/** All that the module asks of the network. */
export interface Network {
  /** Every address of a host name. */
  resolve(hostname: string): Promise<string[]>;
  /** Posts once, follows no redirect, and resolves to the answer's status. */
  transport(outgoing: Outgoing): Promise<number>;
}

export async function resolve(hostname: string): Promise<string[]> {
  return (await lookup(hostname, { all: true })).map(({ address }) => address);
}

/** Not `fetch`, which would look the name up again and might get another answer than the one checked. */
export function transport({ url, addresses, headers, body, signal }: Outgoing): Promise<number> {
  const known = addresses.map((address) => ({ address, family: isIP(address) }));
  const pinned: LookupFunction = (_hostname, { all }, done) =>
    queueMicrotask(() => all ? done(null, known) : done(null, known[0]!.address, known[0]!.family));
  const request = url.protocol === "https:" ? httpsRequest : httpRequest;
  return new Promise((answered, failed) => {
    // No shared agent: a pooled connection may lead to an address that was checked under other settings.
    request(url, { method: "POST", headers, signal, agent: false, lookup: pinned }, (response) => {
      answered(response.statusCode!);
      response.destroy();
    }).on("error", failed).end(body);
  });
}
