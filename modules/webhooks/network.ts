import { lookup } from "node:dns/promises";
import { request as httpRequest } from "node:http";
import { request as httpsRequest } from "node:https";
import { connect, isIP, type LookupFunction } from "node:net";
import { connect as connectSecurely } from "node:tls";
import { hostOf } from "./addresses.ts";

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
  const secure = url.protocol === "https:";
  const defaultPort = secure ? 443 : 80;
  const host = hostOf(url);
  const target = { host, port: Number(url.port || defaultPort), lookup: pinnedTo(addresses) };
  // A socket of its own: a pooled one may lead to an address that was checked under other settings. The socket takes
  // the lookup, because Deno 2.5 refuses one on the request.
  const createConnection = () =>
    secure ? connectSecurely({ ...target, servername: isIP(host) ? undefined : host }) : connect(target);
  const request = secure ? httpsRequest : httpRequest;
  return new Promise((answered, failed) => {
    request(url, { method: "POST", headers, signal, defaultPort, createConnection }, (response) => {
      answered(response.statusCode!);
      response.destroy();
    }).on("error", failed).end(body);
  });
}

function pinnedTo(addresses: string[]): LookupFunction {
  const known = addresses.map((address) => ({ address, family: isIP(address) }));
  return (_hostname, { all }, done) =>
    queueMicrotask(() => all ? done(null, known) : done(null, known[0]!.address, known[0]!.family));
}
