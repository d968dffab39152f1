import { exact, type Numeric } from "@tartan/rdf/xsd";

/** A sum of decimals of any length. */
export class LongSum {
  /** By the number of fraction digits, the sum of those that have so many, in units of the last. */
  private readonly sums = new Map<number, bigint>();

  add(units: bigint, scale: number): void {
    this.sums.set(scale, (this.sums.get(scale) ?? 0n) + units);
  }

  /** For a valid lexical form. */
  addForm(form: string, times: bigint): void {
    const point = form.indexOf(".");
    if (point < 0) this.add(BigInt(form) * times, 0);
    else this.add(BigInt(form.slice(0, point) + form.slice(point + 1)) * times, form.length - point - 1);
  }

  total(type: "integer" | "decimal"): Numeric {
    const scale = Math.max(0, ...this.sums.keys());
    let units = 0n;
    for (const [digits, sum] of this.sums) units += sum * 10n ** BigInt(scale - digits);
    const digits = String(units < 0n ? -units : units).padStart(scale + 1, "0");
    const form = scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
    return exact(type, units < 0n ? `-${form}` : form);
  }
}
