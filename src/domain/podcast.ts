import xmlbuilder from "xmlbuilder";
import { cardImage } from "./images.js";
import type { Audio, Talk } from "./talk.js";

export interface Podcast {
  title: string;
  description: string;
  /** The feed's own address. */
  url: string;
  /** Those with no audio are left out. */
  talks: readonly Talk[];
}

const imageOf = (href: string | null | undefined): object | null =>
  href ? { "@href": href } : null;

/** Podcast apps read a description as HTML, and ours are plain text. */
const asHtml = (text: string): string =>
  /<|&#?\w+;/.test(text) ? text.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : text;

function item(talk: Talk, audio: Audio): object {
  return {
    title: talk.title,
    link: talk.url,
    guid: { "@isPermaLink": "false", "#text": `talkgraph:${talk.id}` },
    description: talk.description && asHtml(talk.description),
    pubDate: talk.publishedAt?.toUTCString(),
    // RSS requires a length, and takes 0 for an unknown one.
    enclosure: { "@url": audio.url, "@type": audio.mimeType, "@length": audio.sizeBytes ?? 0 },
    "itunes:author": talk.speakerName,
    "itunes:duration": talk.durationSeconds,
    "itunes:image": imageOf(cardImage(talk)),
  };
}

/** The podcast as RSS 2.0 with Apple's tags. Characters that XML cannot hold are dropped. */
export function podcastXml({ title, description, url, talks }: Podcast): string {
  const rss = {
    "@version": "2.0",
    "@xmlns:atom": "http://www.w3.org/2005/Atom",
    "@xmlns:itunes": "http://www.itunes.com/dtds/podcast-1.0.dtd",
    channel: {
      title,
      link: "https://www.ted.com/talks",
      description: asHtml(description),
      language: "en",
      generator: "talkgraph",
      "atom:link": { "@href": url, "@rel": "self", "@type": "application/rss+xml" },
      "itunes:author": "talkgraph",
      "itunes:category": { "@text": "Education" },
      "itunes:explicit": "false",
      "itunes:image": imageOf(talks.map(cardImage).find(Boolean)),
      item: talks.flatMap((talk) => (talk.audio ? item(talk, talk.audio) : [])),
    },
  };
  return xmlbuilder
    .create({ rss }, { encoding: "UTF-8", invalidCharReplacement: "" })
    .end({ pretty: true });
}
