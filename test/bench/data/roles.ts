/**
 * The parts that a data set's own terms play in the survey. Each is SPARQL text, so a property path can stand for a
 * predicate. A query that needs a role which the data set lacks is left out.
 */
export interface Roles {
  readonly prefixes: string;
  /** The class of the things that an application shows, and one of them. */
  readonly kind: string;
  readonly example: string;
  /** A string that each thing has, and one of its values. */
  readonly label: string;
  readonly exampleLabel: string;
  /** Some labels hold the word, and some start with the letters. */
  readonly word: string;
  readonly letters: string;
  /** Some IRIs of things start with this. */
  readonly iriStart: string;
  /** Two links that things have many of, and what leads on from the objects of the first. */
  readonly large: string;
  readonly alsoLarge: string;
  readonly afterLarge: string;
  /** A link that few things have, and what leads on from its objects. */
  readonly small: string;
  readonly afterSmall: string;
  /** A property of things with few values. */
  readonly facet: string;
  /** A link that can be followed more than once, and a node that many reach by it. */
  readonly hierarchy: string;
  readonly top: string;
  /** A predicate with numbers, and a range that few are in. */
  readonly number?: { readonly predicate: string; readonly low: number; readonly high: number };
  /** A predicate with dates or dateTimes, and a value that few are after. */
  readonly date?: { readonly predicate: string; readonly recent: string };
}
