import { Rank, type Talk } from "./talk.js";

const WIDE = 16 / 9;

/** Names that TED and YouTube give to images of a fixed shape. */
const NAMED_SHAPES: [RegExp, number][] = [
  [/embed|maxresdefault/i, WIDE],
  [/stageshot|hqdefault|sddefault/i, 4 / 3],
];

/** The ratio of the last size in a text, such as 800x600. */
function sizeIn(text: string): number | undefined {
  const size = /^.*(?<!\d)([1-9]\d{0,4})x([1-9]\d{0,4})(?!\d)/i.exec(text);
  return size ? Number(size[1]) / Number(size[2]) : undefined;
}

function aspectRatio(url: string): number | undefined {
  const path = url.includes("?") ? url.slice(0, url.indexOf("?")) : url;
  const name = path.slice(path.lastIndexOf("/") + 1);
  return sizeIn(name) ?? NAMED_SHAPES.find(([hint]) => hint.test(name))?.[1] ?? sizeIn(path);
}

/** The first 16:9 image; failing that the first of unknown shape, then the one nearest to 16:9. */
export function widescreenImage(urls: readonly string[]): string | null {
  if (urls.length === 1) return urls[0]!;
  let best: string | null = null;
  let bestDistance = Infinity;
  for (const url of urls) {
    const ratio = aspectRatio(url);
    const distance = ratio === undefined ? 0.05 : Math.abs(ratio - WIDE);
    if (distance < 0.01) return url;
    if (distance < bestDistance) [best, bestDistance] = [url, distance];
  }
  return best;
}

/** The image for a card. An editor's choice stands first in the list, whatever its shape. */
export function cardImage({ imageUrls, ranks }: Talk): string | null {
  return ranks.imageUrls === Rank.EDITOR ? (imageUrls[0] ?? null) : widescreenImage(imageUrls);
}
