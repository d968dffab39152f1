// AssemblyScript. From ids to values and back, as `storage/src/ids` lays them out.
import {
  BLANK,
  DATE,
  DATE_TIME,
  DECIMAL,
  ERROR,
  INTEGER,
  IRI,
  LANGUAGE_STRING,
  OPEN,
  OTHER,
  ROUGH,
  STRING,
  TRUE,
  ZONE_BIAS,
} from "../../storage/src/ids/kinds";
import {
  count,
  detailOf,
  IDS,
  idOf,
  isNumeric,
  isString,
  kindOf,
  NUMBERS,
  numberOf,
  STARTS,
  setAll,
  setId,
  setValue,
  startOf,
  UNNUMBERED,
} from "./cells";

const TAG_UNIT: f64 = 562949953421312;
const BIAS: f64 = TAG_UNIT / 2;
const DECIMAL_BIAS: f64 = TAG_UNIT / 16;
const OTHER_LITERAL_TAG = 4;
const INTEGER_TAG = 5;
const DECIMAL_TAG = 6;
const BOOLEAN_TAG = 7;
const DATE_TAG = 8;
const UTC_TAG = 9;
const LOCAL_TAG = 10;
/** The ids of the integer 0, and of the first transient term and the first new blank node of a query. */
const ZERO_ID: f64 = INTEGER_TAG * TAG_UNIT + BIAS;
const TRANSIENT_BASE: f64 = 15.25 * TAG_UNIT;
const BLANK_BASE: f64 = 15.5 * TAG_UNIT;
const KINDS_BY_TAG = memory.data<u8>([u8(IRI), u8(BLANK), u8(STRING), u8(LANGUAGE_STRING), u8(OTHER)]);

export const SECOND: f64 = 1e6;
export const DAY: f64 = 86400 * SECOND;
const FIRST_DAY: f64 = -719162;
const LAST_DAY: f64 = 2932896;

/** What `settle` gives in place of an id: nothing is known; or the value is, and it needs a text or has one. */
export const OPEN_ID: f64 = -1;
export const NUMBER_ID: f64 = -2;
export const STRING_ID: f64 = -3;

/** The least and the greatest id that `measure` saw. */
export const BOUNDS: usize = memory.data(16, 16);

export function measure(register: i32): void {
  let least = f64x2.splat(idOf(register + count - 1));
  let greatest = least;
  for (let cell = register; cell + 1 < register + count; cell += 2) {
    least = f64x2.pmin(least, v128.load(cell << 3, IDS));
    greatest = f64x2.pmax(greatest, v128.load(cell << 3, IDS));
  }
  store<f64>(BOUNDS, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  store<f64>(BOUNDS, max(f64x2.extract_lane(greatest, 0), f64x2.extract_lane(greatest, 1)), 8);
}

function tagOf(id: f64): i32 {
  return i32(id * (1 / TAG_UNIT));
}

/** Fills in what the ids tell. With `hasValues`, the other typed literals and the local terms have theirs already. */
export function readIds(register: i32, hasValues: bool): void {
  memory.fill(STARTS + (register << 2), 0, count << 2);
  measure(register);
  const tag = tagOf(load<f64>(BOUNDS));
  const isOneTag = load<f64>(BOUNDS) > 0 && tag === tagOf(load<f64>(BOUNDS, 8));
  if (isOneTag && tag === INTEGER_TAG) {
    setAll(register, INTEGER, 0);
    for (let cell = register; cell < register + count; cell += 2) {
      v128.store(cell << 3, f64x2.sub(v128.load(cell << 3, IDS), f64x2.splat(ZERO_ID)), NUMBERS);
    }
  } else if (isOneTag && tag <= OTHER_LITERAL_TAG) {
    if (tag < OTHER_LITERAL_TAG || !hasValues) setAll(register, load<u8>(KINDS_BY_TAG + tag), 0);
  } else for (let cell = register; cell < register + count; cell++) readId(cell, hasValues);
}

function readId(cell: i32, hasValues: bool): void {
  const id = idOf(cell);
  const tag = tagOf(id);
  const payload = id - f64(tag) * TAG_UNIT;
  if (id === 0) setValue(cell, ERROR, 0, 0);
  else if (tag < OTHER_LITERAL_TAG + i32(!hasValues)) setValue(cell, load<u8>(KINDS_BY_TAG + tag), 0, 0);
  else if (tag === INTEGER_TAG) setValue(cell, INTEGER, payload - BIAS, 0);
  else if (tag === DECIMAL_TAG) {
    const millionths = floor(payload / 8);
    setValue(cell, DECIMAL, (millionths - DECIMAL_BIAS) / 1e6, i32(payload - millionths * 8));
  } else if (tag === BOOLEAN_TAG) setValue(cell, i32(payload), 0, 0);
  else if (tag === DATE_TAG) setValue(cell, DATE, (payload - BIAS) * DAY, 0);
  else if (tag === UTC_TAG) setValue(cell, DATE_TIME, (payload - BIAS) * SECOND, ZONE_BIAS);
  else if (tag === LOCAL_TAG) setValue(cell, DATE_TIME, (payload - BIAS) * SECOND, 0);
  // A local string may have been numbered without a look-up.
  else if ((id >= TRANSIENT_BASE && id < BLANK_BASE) || kindOf(cell) === STRING) setId(cell, UNNUMBERED);
}

/** 0 if it cannot be inlined. It is written with the digits that it needs, but at least `leastDigits`. */
export function decimalId(number: f64, leastDigits: i32): f64 {
  const millionths = nearest(number * 1e6);
  if (!(millionths >= -DECIMAL_BIAS && millionths < DECIMAL_BIAS && millionths / 1e6 === number)) return 0;
  let digits = 6;
  for (let rest = i64(millionths); digits > leastDigits && rest % 10 === 0; rest /= 10) digits--;
  return DECIMAL_TAG * TAG_UNIT + (millionths + DECIMAL_BIAS) * 8 + digits;
}

/** Gives every cell the id of its term, or one of the stand-ins, and says whether any has one of those. */
export function settle(register: i32): bool {
  let hasStandIn = false;
  for (let cell = register; cell < register + count; cell++) {
    const id = settledId(cell);
    setId(cell, id);
    if (id < 0) hasStandIn = true;
  }
  return hasStandIn;
}

function settledId(cell: i32): f64 {
  const kind = kindOf(cell);
  if (kind === ERROR || kind === OPEN) return kind === ERROR ? 0 : OPEN_ID;
  if (idOf(cell) > 0) return idOf(cell);
  if (isString(kind)) return startOf(cell) === 0 ? OPEN_ID : STRING_ID;
  if (idOf(cell) === UNNUMBERED) return OPEN_ID;
  if (kind <= TRUE) return BOOLEAN_TAG * TAG_UNIT + kind;
  const number = numberOf(cell);
  if (kind === DATE && detailOf(cell) === 0 && number >= FIRST_DAY * DAY && number <= LAST_DAY * DAY)
    return DATE_TAG * TAG_UNIT + BIAS + number / DAY;
  if (!isNumeric(kind) || detailOf(cell) >= ROUGH) return OPEN_ID;
  if (kind === INTEGER && number >= -BIAS && number < BIAS) return ZERO_ID + number;
  const id = kind === DECIMAL ? decimalId(number, 1) : 0;
  return id > 0 ? id : NUMBER_ID;
}
