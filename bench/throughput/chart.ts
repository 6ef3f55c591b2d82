import { ratio, type Rates } from "./race.js";

const [WIDTH, LEFT, TOP, ROW] = [720, 190, 48, 30];
const LABELS: Record<string, string> = {
  apollo: "Textbook Apollo",
  mercurius: "Mercurius",
  embedded: "Embedded copies",
  off: "talkgraph, off",
  entities: "talkgraph, entities",
  responses: "talkgraph, responses",
  constant: "A constant buffer",
};

/** A bar chart of the talk screen's rates against embedded copies, as SVG. */
export function chart(rates: Rates): string {
  const bars = Object.entries(LABELS).map(([name, label]) => ({
    label,
    value: ratio(rates, name, "embedded"),
  }));
  const scale = (WIDTH - LEFT - 70) / Math.max(...bars.map(({ value }) => value));
  const rows = bars.map(({ label, value }, at) => {
    const [y, width] = [TOP + at * ROW, Math.max(1, Math.round(value * scale))];
    const fill = label.startsWith("talkgraph") ? "#d6332c" : "#8a8f98";
    return `<text x="${LEFT - 10}" y="${y + 15}" text-anchor="end">${label}</text>
<rect x="${LEFT}" y="${y}" width="${width}" height="20" rx="3" fill="${fill}"/>
<text x="${LEFT + width + 8}" y="${y + 15}">${value}×</text>`;
  });
  const height = TOP + bars.length * ROW + 10;
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="14" fill="#222">
<rect width="${WIDTH}" height="${height}" fill="#fff"/>
<text x="16" y="26" font-weight="bold">The talk screen: requests a second, against embedded copies</text>
${rows.join("\n")}
</svg>
`;
}
