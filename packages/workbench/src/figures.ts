const BYTE_UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];

export function number(value: number): string {
  return Math.round(value).toLocaleString("en");
}

export function count(value: number, noun: string): string {
  return `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
}

export function bytes(value: number): string {
  const power = Math.min(BYTE_UNITS.length - 1, Math.floor(Math.log2(Math.max(1, value)) / 10));
  return `${Number((value / 1024 ** power).toPrecision(4 - Math.sign(power)))} ${BYTE_UNITS[power]}`;
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(1)} s`;
  return `${Math.max(0, milliseconds).toFixed(milliseconds < 10 ? 2 : 0)} ms`;
}
