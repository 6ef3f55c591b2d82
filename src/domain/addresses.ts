/** The address as an http or https URL, or null. */
export function webUrl(address: string): URL | null {
  const url = URL.parse(address);
  return url && (url.protocol === "https:" || url.protocol === "http:") ? url : null;
}

export function isTedHost(url: URL): boolean {
  return url.hostname === "ted.com" || url.hostname.endsWith(".ted.com");
}

/** The slug in an address of the form /talks/<slug>, on any host. */
export function slugIn(url: URL): string | null {
  return /^\/talks\/(?:lang\/[\w-]+\/)?([^/]+?)(?:\.html)?(?:\/|$)/.exec(url.pathname)?.[1] ?? null;
}

export function tedUrl(slug: string): string {
  return `https://www.ted.com/talks/${slug}`;
}

/** The address of TED's player, for a talk on ted.com. */
export function embedUrl(talk: { url: string; slug: string }): string | null {
  return talk.url.startsWith(tedUrl("")) ? `https://embed.ted.com/talks/${talk.slug}` : null;
}
