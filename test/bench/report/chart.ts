import { type Chart, figure } from "./table.ts";

const WIDTH = 770;
const LEFT = 190;
const RIGHT = 40;
const TOP = 64;
const LINE = 18;
/** These stay apart for colour-blind readers. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73"];

/** A dot for each time on a logarithmic axis, so that equal distances are equal ratios. */
export function svg(title: string, { labels, series }: Chart): string {
  const times = series.flatMap(({ milliseconds }) => milliseconds).filter(Number.isFinite);
  const low = Math.floor(Math.log10(Math.min(1, ...times)));
  const high = Math.ceil(Math.log10(Math.max(10, ...times)));
  const x = (time: number): number =>
    Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * (Math.log10(time) - low)) / (high - low));
  const bottom = TOP + LINE * labels.length;
  const axis = Array.from({ length: high - low + 1 }, (_, step) => Number(`1e${low + step}`)).flatMap((time) => [
    `<path d="M${x(time)} ${TOP - 12}V${bottom - 4}" stroke="#ddd"/>`,
    text(x(time), bottom + 10, `${time.toLocaleString("en")} ms`, 'text-anchor="middle"'),
  ]);
  const legend = series.flatMap(({ name }, at) => [
    dot(LEFT + 210 * at, 38, at, name),
    text(LEFT + 210 * at + 10, 42, name),
  ]);
  const lines = labels.flatMap((label, line) => {
    const y = TOP + LINE * line;
    const points = series
      .map(({ milliseconds }, at) => ({ at, time: milliseconds[line] }))
      .filter(({ time }) => Number.isFinite(time));
    return [
      text(LEFT - 12, y + 4, label, 'text-anchor="end"'),
      `<polyline points="${points.map(({ time }) => `${x(time)},${y}`).join(" ")}" stroke="#999"/>`,
      ...points.map(({ at, time }) => dot(x(time), y, at, `${figure(time)} ms`)),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${bottom + 24}" font-family="sans-serif" font-size="12">`,
    `<title>${escaped(title)}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(12, 20, `${title}: warm medians, further left is faster`, 'font-weight="bold"'),
    ...axis,
    ...legend,
    ...lines,
    "</svg>\n",
  ].join("\n");
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${x}" y="${y}" ${attributes}>${escaped(content)}</text>`;
}

function dot(x: number, y: number, series: number, tip: string): string {
  return `<circle cx="${x}" cy="${y}" r="4.5" fill="${COLOURS[series]}"><title>${escaped(tip)}</title></circle>`;
}

function escaped(content: string): string {
  return content.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}
