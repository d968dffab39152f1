/** A kind of value that a flag takes. `parse` reads back whatever `show` writes. */
export interface ValueKind<T> {
  /** Stands for the value in the help. A switch has none. */
  readonly placeholder?: string;
  /** Joins the values of a flag that may be repeated. */
  readonly separator?: string;
  /** Completes "--flag takes …". */
  readonly expected: string;
  /** Undefined for text that is not of this kind. */
  parse(text: string): T | undefined;
  show(value: T): string;
}

const TRUTHS = new Map([
  ...["true", "1", "yes", "on"].map((word) => [word, true] as const),
  ...["false", "0", "no", "off"].map((word) => [word, false] as const),
]);

export const toggle: ValueKind<boolean> = {
  expected: "true or false",
  parse: (word) => TRUTHS.get(word.toLowerCase()),
  show: String,
};

export function text(placeholder: string): ValueKind<string> {
  return { placeholder, expected: "a value that is not empty", parse: (value) => value || undefined, show: String };
}

export function oneOf<const Name extends string>(names: readonly Name[]): ValueKind<Name> {
  return {
    placeholder: "NAME",
    expected: `one of ${names.join(", ")}`,
    parse: (value) => names.find((name) => name === value.toLowerCase()),
    show: String,
  };
}

export function integer(least: number, most = Number.MAX_SAFE_INTEGER): ValueKind<number> {
  return {
    placeholder: "N",
    expected: `a whole number ${most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`}`,
    parse: (digits) => (/^\d+$/.test(digits) && +digits >= least && +digits <= most ? +digits : undefined),
    show: String,
  };
}

export const port: ValueKind<number> = { ...integer(0, 65_535), placeholder: "PORT" };

/** Separated by commas, or given by repeating the flag. Items that may hold commas use another separator. */
export function list(placeholder: string, separator = ","): ValueKind<readonly string[]> {
  return {
    placeholder,
    separator,
    expected: "a list",
    parse: (items) =>
      items
        .split(separator)
        .map((item) => item.trim())
        .filter(Boolean),
    show: (items) => items.join(separator),
  };
}

/** `units` run from the largest down to 1. A number without a unit is one of `bareUnit`. */
function quantity(
  units: Record<string, number>,
  aliases: Record<string, number>,
  bareUnit: number,
): Pick<ValueKind<number>, "parse" | "show"> {
  const factors = new Map(
    Object.entries({ ...units, ...aliases }).map(([unit, factor]) => [unit.toLowerCase(), factor]),
  );
  return {
    parse(value: string): number | undefined {
      const [, amount, unit] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(value.toLowerCase()) ?? [];
      const total = Math.ceil(Number(amount) * (unit ? (factors.get(unit) ?? Number.NaN) : bareUnit));
      return Number.isSafeInteger(total) ? total : undefined;
    },
    show(value: number): string {
      const [unit, factor] = Object.entries(units).find(([, factor]) => value >= factor && value % factor === 0) ?? [
        "",
        1,
      ];
      return `${value / factor}${unit}`;
    },
  };
}

const BYTES = quantity(
  { TiB: 2 ** 40, GiB: 2 ** 30, MiB: 2 ** 20, KiB: 2 ** 10, B: 1 },
  // Kubernetes writes Gi and G.
  {
    Ti: 2 ** 40,
    Gi: 2 ** 30,
    Mi: 2 ** 20,
    Ki: 2 ** 10,
    TB: 1e12,
    GB: 1e9,
    MB: 1e6,
    kB: 1e3,
    T: 1e12,
    G: 1e9,
    M: 1e6,
    k: 1e3,
  },
  1,
);

/** In bytes. */
export function size(least = 1): ValueKind<number> {
  return {
    placeholder: "SIZE",
    expected: `a size such as 512MiB or 2GiB${least > 1 ? `, of at least ${BYTES.show(least)}` : ""}`,
    parse: (value) => ((BYTES.parse(value) ?? 0) >= least ? BYTES.parse(value) : undefined),
    show: BYTES.show,
  };
}

/** In milliseconds. */
export const duration: ValueKind<number> = {
  placeholder: "TIME",
  expected: "a time such as 500ms, 30s, 5m or 2h",
  ...quantity({ h: 3_600_000, m: 60_000, s: 1000, ms: 1 }, { min: 60_000 }, 1000),
};
