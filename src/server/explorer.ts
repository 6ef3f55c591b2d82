import type { Site } from "./site.js";

export function addExplorer(site: Site): void {
  void site;
}
