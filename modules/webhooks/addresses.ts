import { BlockList, isIPv4, isIPv6 } from "node:net";

function ranges(family: "ipv4" | "ipv6", subnets: string[]): (address: string) => boolean {
  const list = new BlockList();
  for (const subnet of subnets) {
    const [network, bits] = subnet.split("/");
    list.addSubnet(network!, Number(bits), family);
  }
  return (address) => list.check(address, family);
}

const isSpecialV4 = ranges("ipv4", [
  "0.0.0.0/8",
  "10.0.0.0/8",
  "100.64.0.0/10",
  "127.0.0.0/8",
  "168.63.129.16/32", // Azure's host agent
  "169.254.0.0/16",
  "172.16.0.0/12",
  "192.0.0.0/24",
  "192.0.2.0/24",
  "192.88.99.0/24",
  "192.168.0.0/16",
  "198.18.0.0/15",
  "198.51.100.0/24",
  "203.0.113.0/24",
  "224.0.0.0/3",
]);

/** Loopback, local, multicast, IPv4-mapped and NAT64 addresses all lie outside this range. */
const isGlobalV6 = ranges("ipv6", ["2000::/3"]);
/** Protocol assignments with Teredo, 6to4, and two ranges for documentation. */
const isSpecialV6 = ranges("ipv6", ["2001::/23", "2002::/16", "2001:db8::/32", "3fff::/20"]);

/** False also for text that is no address in its usual form. */
export function isPublic(address: string): boolean {
  if (isIPv4(address)) return !isSpecialV4(address);
  return isIPv6(address) && !address.includes("%") && isGlobalV6(address) && !isSpecialV6(address);
}

/** A URL's host as a resolver or a socket takes it: an IPv6 address loses its brackets. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$/g, "");
}
