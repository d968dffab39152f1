import { RDF } from "@tartan/rdf";
import type { Emit, Generator } from "./dataset.ts";
import { LUBM_QUERIES, LUBM_ROLES, UB } from "./lubm-queries.ts";
import type { Random } from "./random.ts";

const TYPE = `<${RDF}type>`;
const DEPARTMENTS = 20;
/** No department has more, so that a point query can tell which ones exist. */
const MOST_TRIPLES_IN_DEPARTMENT = 10_000;
const RANKS = [
  { name: "FullProfessor", staff: [7, 10], publications: [15, 20] },
  { name: "AssociateProfessor", staff: [10, 14], publications: [10, 18] },
  { name: "AssistantProfessor", staff: [8, 11], publications: [5, 10] },
  { name: "Lecturer", staff: [5, 7], publications: [0, 5] },
] as const;

const ub = (name: string): string => `<${UB}${name}>`;
const university = (number: number): string => `<http://www.University${number}.edu>`;
const hostOf = (department: number): string =>
  `Department${department % DEPARTMENTS}.University${Math.floor(department / DEPARTMENTS)}.edu`;

/** Universities in the vocabulary and proportions of LUBM (Guo, Pan and Heflin), with no inferred triples. */
export const lubm: Generator = {
  version: 1,
  queries: LUBM_QUERIES,
  roles: LUBM_ROLES,

  generate(size: number, random: Random, emit: Emit): void {
    const universities = Math.max(10, Math.round(size / 20_000));
    let triples = 0;
    const counted: Emit = (subject, predicate, object) => {
      triples++;
      emit(subject, predicate, object);
    };
    for (let number = 0; triples < size; number++) new Department(number, universities, random, counted).generate();
  },

  lookup: { variables: "?name ?course", pattern: "ub:name ?name ; ub:takesCourse ?course" },
  anyNode(size: number, random: Random): string {
    const host = hostOf(random.below(size / MOST_TRIPLES_IN_DEPARTMENT));
    return `<http://www.${host}/UndergraduateStudent${random.below(240)}>`;
  },
};

class Department {
  private readonly number: number;
  private readonly iri: string;
  /** How many universities give degrees. Most are outside the data. */
  private readonly universities: number;
  private readonly random: Random;
  private readonly emit: Emit;
  private readonly members = new Map<string, string[]>();
  private readonly professors: string[] = [];
  private readonly publications: string[] = [];

  constructor(number: number, universities: number, random: Random, emit: Emit) {
    this.number = number;
    this.iri = `<http://www.${hostOf(number)}>`;
    this.universities = universities;
    this.random = random;
    this.emit = emit;
  }

  generate(): void {
    const { random, emit } = this;
    const owner = Math.floor(this.number / DEPARTMENTS);
    if (this.number % DEPARTMENTS === 0) this.describe(university(owner), "University", `University${owner}`);
    this.describe(this.iri, "Department", `Department${this.number % DEPARTMENTS}`);
    emit(this.iri, ub("subOrganizationOf"), university(owner));
    let staff = 0;
    for (const rank of RANKS) {
      for (let left = random.between(rank.staff[0], rank.staff[1]); left > 0; left--, staff++) this.teacher(rank);
    }
    emit(this.professors[0], ub("headOf"), this.iri);
    for (let left = random.between(8 * staff, 14 * staff); left > 0; left--) this.undergraduate();
    for (let left = random.between(3 * staff, 4 * staff); left > 0; left--) this.graduate();
    for (let left = random.between(10, 20); left > 0; left--) {
      emit(this.member("ResearchGroup").iri, ub("subOrganizationOf"), this.iri);
    }
  }

  private teacher(rank: (typeof RANKS)[number]): void {
    const { random, emit } = this;
    const teacher = this.person(rank.name, "worksFor");
    for (const degree of ["undergraduate", "masters", "doctoral"]) this.degree(teacher, degree);
    if (rank.name !== "Lecturer") {
      this.professors.push(teacher);
      emit(teacher, ub("researchInterest"), `"Research${random.below(30)}"`);
    }
    for (const kind of ["Course", "GraduateCourse"]) {
      for (let left = random.between(1, 2); left > 0; left--) emit(teacher, ub("teacherOf"), this.member(kind).iri);
    }
    for (let n = random.between(rank.publications[0], rank.publications[1]) - 1; n >= 0; n--) {
      const publication = `${teacher.slice(0, -1)}/Publication${n}>`;
      this.publications.push(publication);
      this.describe(publication, "Publication", `Publication${n}`);
      emit(publication, ub("publicationAuthor"), teacher);
    }
  }

  private undergraduate(): void {
    const { random, emit } = this;
    const student = this.person("UndergraduateStudent", "memberOf");
    for (const course of this.some(this.all("Course"), 2, 4)) emit(student, ub("takesCourse"), course);
    if (random.chance(0.2)) emit(student, ub("advisor"), random.pick(this.professors));
  }

  private graduate(): void {
    const { random, emit } = this;
    const student = this.person("GraduateStudent", "memberOf");
    this.degree(student, "undergraduate");
    for (const course of this.some(this.all("GraduateCourse"), 1, 3)) emit(student, ub("takesCourse"), course);
    emit(student, ub("advisor"), random.pick(this.professors));
    if (random.chance(0.22)) {
      emit(student, TYPE, ub("TeachingAssistant"));
      emit(student, ub("teachingAssistantOf"), random.pick(this.all("Course")));
    } else if (random.chance(0.37)) {
      emit(student, TYPE, ub("ResearchAssistant"));
    }
    for (const publication of this.some(this.publications, 0, 5)) emit(publication, ub("publicationAuthor"), student);
  }

  private person(kind: string, affiliation: string): string {
    const { iri, name } = this.member(kind);
    this.emit(iri, ub("emailAddress"), `"${name}@${hostOf(this.number)}"`);
    this.emit(iri, ub("telephone"), '"xxx-xxx-xxxx"');
    this.emit(iri, ub(affiliation), this.iri);
    return iri;
  }

  private degree(person: string, level: string): void {
    this.emit(person, ub(`${level}DegreeFrom`), university(this.random.below(this.universities)));
  }

  private member(kind: string): { iri: string; name: string } {
    const others = this.all(kind);
    const name = `${kind}${others.length}`;
    const iri = `${this.iri.slice(0, -1)}/${name}>`;
    others.push(iri);
    this.describe(iri, kind, name);
    return { iri, name };
  }

  private all(kind: string): string[] {
    const members = this.members.get(kind) ?? [];
    this.members.set(kind, members);
    return members;
  }

  private some(items: readonly string[], low: number, high: number): string[] {
    const { random } = this;
    return [...random.distinct(random.between(low, high), () => random.below(items.length))].map((at) => items[at]);
  }

  private describe(iri: string, kind: string, name: string): void {
    this.emit(iri, TYPE, ub(kind));
    this.emit(iri, ub("name"), `"${name}"`);
  }
}
