// What a kernel that serves several functions is told to do. The WebAssembly imports this file too.

export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
export const DIVIDE = 3;

export const ABS = 0;
export const NEGATE = 1;
export const CEIL = 2;
export const FLOOR = 3;
export const ROUND = 4;

/** A comparison is the sum of the outcomes for which it is true. */
export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;

export const CONTAINS = 0;
export const STARTS_WITH = 1;
export const ENDS_WITH = 2;
export const BEFORE = 3;
export const AFTER = 4;

export const LOWER = 0;
export const UPPER = 1;

export const YEARS = 0;
export const MONTHS = 1;
export const DAYS = 2;
export const HOURS = 3;
export const MINUTES = 4;
export const SECONDS = 5;
