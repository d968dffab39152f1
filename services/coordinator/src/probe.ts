import { type Catalog, reachesAny, servingRows } from "@tartan/catalog";
import { type Endpoint, TartanError } from "@tartan/runtime";

/** Fails unless this coordinator reaches, right now, all that a query needs. */
export async function probe(catalog: Catalog, endpoint: Endpoint): Promise<void> {
  const need = async (what: string, addresses: readonly string[]): Promise<void> => {
    if (!(await reachesAny(endpoint, addresses))) throw new TartanError("unavailable", `cannot reach ${what}`);
  };
  const { columns } = await catalog.latest();
  const rowsOf = (column: number): string[] => servingRows(catalog, column).map(({ address }) => address);
  await Promise.all([
    need("a planner", catalog.addresses("planner")),
    ...columns.map((_, column) => need(`a row of column ${column}`, rowsOf(column))),
  ]);
}
