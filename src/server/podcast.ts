import type { Site } from "./site.js";

export function addPodcastFeed(site: Site): void {
  void site;
}
