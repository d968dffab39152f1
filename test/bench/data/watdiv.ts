import { RDF, XSD } from "@tartan/rdf";
import type { Emit, Generator } from "./dataset.ts";
import type { Random } from "./random.ts";
import { SHOP, WATDIV_QUERIES, WATDIV_ROLES } from "./watdiv-queries.ts";

const TYPE = `<${RDF}type>`;
/** With that user's share of everything else. */
const TRIPLES_PER_USER = 37;
const COUNTRIES = 25;
const CITIES = 240;
const GENRES = 341;
const CATEGORIES = 15;
const LANGUAGES = ["en", "en", "en", "de", "fr", "ja", "en-gb"];
const SYLLABLES = "ba ce di fo gu ha je ki lo mu na pe qui ro su ta ve wi xo zu".split(" ");
const WORDS = SYLLABLES.flatMap((a) => SYLLABLES.flatMap((b) => SYLLABLES.map((c) => c + b + a)));
const DAY = 86_400_000;
const DATES = Array.from({ length: 27_000 }, (_, day) =>
  new Date(Date.UTC(1950, 0, 1) + day * DAY).toISOString().slice(0, 10),
);

const shop = (name: string): string => `<${SHOP}${name}>`;
const node = (kind: string, number: number): string => `<${SHOP}${kind}${number}>`;
const typed = (value: string | number, datatype: string): string => `"${value}"^^<${XSD}${datatype}>`;
const usersAt = (size: number): number => Math.ceil(size / TRIPLES_PER_USER);

/** A predicate, the share of nodes that have it, and a source of its values. */
type Attribute = readonly [predicate: string, share: number, value: () => string];

/**
 * A shop with a social network, in the manner of WatDiv (Aluç, Hartig, Özsu and Daudjee): degrees follow power laws,
 * and most attributes are optional, which makes thousands of different predicate sets.
 */
export const watdiv: Generator = {
  version: 1,
  queries: WATDIV_QUERIES,
  roles: WATDIV_ROLES,

  generate(size: number, random: Random, emit: Emit): void {
    new Shop(usersAt(size), random, emit).generate();
  },

  lookup: { variables: "?p ?o", pattern: "?p ?o" },
  anyNode(size: number, random: Random): string {
    return `:User${random.below(usersAt(size))}`;
  },
};

class Shop {
  private readonly users: number;
  private readonly products: number;
  private readonly retailers: number;
  private readonly random: Random;
  private readonly emit: Emit;

  constructor(users: number, random: Random, emit: Emit) {
    this.users = users;
    this.products = Math.ceil(users / 4);
    this.retailers = Math.ceil(users / 100);
    this.random = random;
    this.emit = emit;
  }

  generate(): void {
    this.places();
    this.catalogue();
    this.people();
    this.trade();
  }

  private places(): void {
    const { random, emit } = this;
    this.nodes("Country", COUNTRIES, [["name", 1, () => this.text(1, 1)]]);
    this.nodes("City", CITIES, [["country", 1, () => node("Country", random.skewed(COUNTRIES))]]);
    this.nodes("Genre", GENRES, [["name", 1, () => this.text(1, 2)]]);
    for (let genre = 1; genre < GENRES; genre++)
      emit(node("Genre", genre), shop("broader"), node("Genre", (genre - 1) >> 2));
    this.nodes("Retailer", this.retailers, [
      ["name", 1, () => this.text(1, 3)],
      ["location", 1, () => node("City", random.skewed(CITIES))],
    ]);
  }

  private catalogue(): void {
    const { random } = this;
    const attributes: Attribute[] = [
      ["category", 1, () => node("Category", random.skewed(CATEGORIES))],
      ["title", 1, () => `${this.text(2, 5)}@${random.pick(LANGUAGES)}`],
      ["description", 0.6, () => this.text(8, 30)],
      ["caption", 0.2, () => this.text(3, 8)],
      ["keywords", 0.3, () => this.text(2, 4)],
      ["released", 0.5, () => this.date(15_000)],
      ["pages", 0.25, () => typed(random.between(20, 1200), "integer")],
      ["contentRating", 0.3, () => typed(random.between(0, 18), "integer")],
      ["author", 0.3, () => node("User", random.skewed(this.users))],
      ["madeIn", 0.4, () => node("Country", random.skewed(COUNTRIES))],
    ];
    this.nodes("Product", this.products, attributes, (product) => {
      this.links(product, "genre", random.between(1, 3), "Genre", () => random.below(GENRES));
    });
  }

  private people(): void {
    const { random, users } = this;
    const attributes: Attribute[] = [
      ["userId", 1, () => typed(random.below(1e9), "integer")],
      ["email", 0.9, () => `"${random.pick(WORDS)}${random.below(1000)}@${WORDS[random.skewed(50)]}.example"`],
      ["givenName", 0.7, () => this.text(1, 1)],
      ["familyName", 0.7, () => this.text(1, 1)],
      ["birthDate", 0.3, () => this.date(0, 20_000)],
      ["age", 0.5, () => typed(random.between(16, 90), "integer")],
      ["gender", 0.6, () => node("Gender", random.below(2))],
      ["location", 0.4, () => node("City", random.skewed(CITIES))],
      ["nationality", 0.25, () => node("Country", random.skewed(COUNTRIES))],
      ["jobTitle", 0.1, () => this.text(1, 2)],
      ["telephone", 0.1, () => `"+${random.below(1e9)}"`],
    ];
    this.nodes("User", users, attributes, (user, number) => {
      const nearby = (): number => (number + users + random.between(1, 30) * random.pick([-1, 1])) % users;
      if (random.chance(0.6)) this.links(user, "follows", 1 + random.skewed(48), "User", () => random.skewed(users));
      if (random.chance(0.5)) this.links(user, "friendOf", random.between(1, 16), "User", nearby);
      if (random.chance(0.4))
        this.links(user, "likes", 1 + random.skewed(12), "Product", () => random.skewed(this.products));
      if (number > 0 && random.chance(0.8)) this.emit(user, shop("invitedBy"), node("User", random.below(number)));
    });
  }

  private trade(): void {
    const { random, users } = this;
    const product = (): string => node("Product", random.skewed(this.products));
    const price = (): string => typed(`${1 + random.skewed(2000)}.${random.pick(["25", "49", "95", "99"])}`, "decimal");
    this.nodes("Offer", users, [
      ["product", 1, product],
      ["retailer", 1, () => node("Retailer", random.skewed(this.retailers))],
      ["price", 1, price],
      ["validFrom", 0.4, () => this.date(25_000)],
      ["validThrough", 0.4, () => this.date(26_000)],
      ["region", 0.6, () => node("Country", random.skewed(COUNTRIES))],
    ]);
    this.nodes("Review", users, [
      ["reviewOf", 1, product],
      ["reviewer", 1, () => node("User", random.skewed(users))],
      ["rating", 1, () => typed(10 - random.skewed(10), "integer")],
      ["text", 0.4, () => `${this.text(5, 25)}@${random.pick(LANGUAGES)}`],
      ["votes", 0.15, () => typed(random.skewed(500), "integer")],
    ]);
    this.nodes("Purchase", users, [
      ["buyer", 1, () => node("User", random.below(users))],
      ["item", 1, product],
      ["paid", 1, price],
      ["date", 1, () => this.date(23_000)],
    ]);
  }

  private nodes(
    kind: string,
    count: number,
    attributes: readonly Attribute[],
    more?: (subject: string, number: number) => void,
  ): void {
    for (let number = 0; number < count; number++) {
      const subject = node(kind, number);
      this.emit(subject, TYPE, shop(kind));
      for (const [predicate, share, value] of attributes) {
        if (this.random.chance(share)) this.emit(subject, shop(predicate), value());
      }
      more?.(subject, number);
    }
  }

  private links(subject: string, predicate: string, count: number, kind: string, draw: () => number): void {
    for (const target of this.random.distinct(count, draw)) this.emit(subject, shop(predicate), node(kind, target));
  }

  private text(fewest: number, most: number): string {
    const { random } = this;
    return `"${Array.from({ length: random.between(fewest, most) }, () => WORDS[random.skewed(WORDS.length)]).join(" ")}"`;
  }

  /** Between two days, counted from 1950. */
  private date(first: number, last: number = DATES.length - 1): string {
    return typed(DATES[this.random.between(first, last)], "date");
  }
}
