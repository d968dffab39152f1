import type { Layout } from "@tartan/catalog";
import { iri, RDF, termText } from "@tartan/rdf";
import { DEFAULT_GRAPH } from "@tartan/storage/ids";
import type { PlacedStore } from "./contract.ts";
import { cutsGraph, type PlacementName, placementName } from "./names.ts";
import { DEFAULT_GRAPH_NAME, type PlacedGroup, parseScheme } from "./scheme.ts";

/** A layout with its names turned into ids. It is plain data, so that it can go to a worker. */
export interface Policy {
  readonly placement: PlacementName;
  readonly columns: number;
  /** The id of rdf:type, where the placement looks at it and the store has it; otherwise 0. */
  readonly typeId: number;
  readonly graphs: ReadonlyMap<number, number>;
  /** By class, then by property. */
  readonly groups: GroupIndex;
  /** By predicate, for a cut. Any other link weighs 1. */
  readonly linkWeights: ReadonlyMap<number, number>;
}

type GroupIndex = ReadonlyMap<number, ReadonlyMap<number, PlacedGroup>>;

/** One layout is in use at a time, and every update needs its scheme. */
let lastParsed = { text: "", ...parse("") };

export async function policyOf(layout: Layout, store: Pick<PlacedStore, "idsOf">): Promise<Policy> {
  const placement = placementName(layout.placement);
  if (lastParsed.text !== layout.scheme) lastParsed = { text: layout.scheme, ...parse(layout.scheme) };
  const { groups, assigned, linkWeights } = lastParsed;
  const graphs = new Map<number, number>();
  if (assigned.length > 0) {
    const ids = await store.idsOf(assigned.map(([name]) => termText(iri(name))));
    for (const [index, [name, column]] of assigned.entries()) {
      graphs.set(name === DEFAULT_GRAPH_NAME ? DEFAULT_GRAPH : ids[index], column);
    }
  }
  const [typeId] = dependsOnHistory(placement) ? await store.idsOf([`<${RDF}type>`]) : [0];
  return { placement, columns: layout.columns, typeId, graphs, groups, linkWeights };
}

export function usesClasses(placement: PlacementName): boolean {
  return placement === "class" || placement === "class-property";
}

export function usesProperties(placement: PlacementName): boolean {
  return placement === "property" || placement === "class-property";
}

/** Whether a quad's column depends on what the store held when it came, so that only the store can tell it. */
export function dependsOnHistory(placement: PlacementName): boolean {
  return usesClasses(placement) || cutsGraph(placement);
}

function parse(text: string): Pick<Policy, "groups" | "linkWeights"> & { assigned: [string, number][] } {
  const scheme = parseScheme(text);
  const groups = new Map<number, Map<number, PlacedGroup>>();
  for (const group of scheme.groups) {
    groups.set(group.classId, (groups.get(group.classId) ?? new Map()).set(group.propertyId, group));
  }
  return { groups, linkWeights: new Map(scheme.links), assigned: Object.entries(scheme.graphs) };
}
