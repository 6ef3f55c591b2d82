import { Rank, type Talk } from "./talk.js";

const WIDE = 16 / 9;

/** Names that TED and YouTube give to images of a fixed shape. */
const NAMED_SHAPES: [RegExp, number][] = [
  [/embed|maxresdefault/i, WIDE],
  [/stageshot|hqdefault|sddefault/i, 4 / 3],
];

function aspectRatio(url: string): number | null {
  const path = url.split("?")[0]!;
  const name = path.slice(path.lastIndexOf("/") + 1);
  const sizeIn = (text: string): number | undefined => {
    const size = [...text.matchAll(/(?<!\d)([1-9]\d{0,4})x([1-9]\d{0,4})(?!\d)/gi)].at(-1);
    return size && Number(size[1]) / Number(size[2]);
  };
  return (
    sizeIn(name) ?? NAMED_SHAPES.find(([hint]) => hint.test(name))?.[1] ?? sizeIn(path) ?? null
  );
}

/** The first 16:9 image; failing that the first of unknown shape, then the one nearest to 16:9. */
export function widescreenImage(urls: readonly string[]): string | null {
  let best: string | null = null;
  let bestDistance = Infinity;
  for (const url of urls) {
    const ratio = aspectRatio(url);
    const distance = ratio === null ? 0.05 : Math.abs(ratio - WIDE);
    if (distance < 0.01) return url;
    if (distance < bestDistance) [best, bestDistance] = [url, distance];
  }
  return best;
}

/** The image for a card. An editor's choice stands first in the list, whatever its shape. */
export function cardImage({ imageUrls, ranks }: Talk): string | null {
  return ranks.imageUrls === Rank.EDITOR ? (imageUrls[0] ?? null) : widescreenImage(imageUrls);
}
