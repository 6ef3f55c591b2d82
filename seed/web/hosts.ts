import { webUrl } from "../../src/domain/addresses.js";

/** TED's, and those of its audio feeds. */
export const DEFAULT_HOSTS = ["ted.com", "*.ted.com", "feeds.feedburner.com", "feeds.acast.com"];

/** A name or address, or "*." and a domain, perhaps with a port. */
export const HOST_PATTERN = /^((?:\*\.)?[a-z\d_-]+(?:\.[a-z\d_-]+)*|\[[a-f\d:]+\])(?::(\d{1,5}))?$/;

const portOf = (url: URL): string => url.port || (url.protocol === "https:" ? "443" : "80");

/** The entry of an allow-list that lets in this host and port alone. */
export const entryFor = (url: URL): string => `${url.hostname}:${portOf(url)}`;

export function isAllowed(address: string, hosts: readonly string[]): boolean {
  const url = webUrl(address);
  if (!url) return false;
  return hosts.some((entry) => {
    const [, name, port] = HOST_PATTERN.exec(entry) ?? [];
    if (!name || (port && port !== portOf(url))) return false;
    return name.startsWith("*.") ? url.hostname.endsWith(name.slice(1)) : url.hostname === name;
  });
}
