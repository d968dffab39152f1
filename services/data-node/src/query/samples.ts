import type { MessageInitShape } from "@bufbuild/protobuf";
import { type QueryTerms, Scan } from "@tartan/engine";
import type { SampleRequest, SampleResponseSchema } from "@tartan/proto/internal/statistics";
import { parseTermText } from "@tartan/rdf";
import type { Snapshot } from "@tartan/storage";

/** Its multiples fall evenly between 0 and 1, and in step with no period that the data may have. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/** Counts each solution's matches from the directory, and reads only the blocks at their ends and those of the draws. */
export async function sample(
  request: SampleRequest,
  snapshot: Snapshot,
  terms: QueryTerms,
): Promise<MessageInitShape<typeof SampleResponseSchema>> {
  const texts = [request.quad?.subject, request.quad?.predicate, request.quad?.object];
  const [subject, predicate, object] = await terms.encode(
    texts.map((text) => (text ? parseTermText(text) : undefined)),
  );
  const isBySubject = subject !== 0 || request.subjects.length > 0 || (object === 0 && request.objects.length === 0);
  const index = snapshot.index(isBySubject ? "psog" : "posg");
  const scans = Array.from({ length: request.solutions }, (_, at) => {
    const ends = [request.subjects[at] ?? subject, request.objects[at] ?? object];
    return new Scan(index, [predicate, ...ends.filter((id) => id !== 0)]);
  });
  const counts = await Promise.all(scans.map((scan) => scan.count()));
  const matches = counts.reduce((sum, count) => sum + count, 0);
  const draws = draw(counts, matches, Math.min(matches, request.draws));
  const tuples = await Promise.all(draws.map(([solution, place]) => scans[solution].tupleAt(place)));
  return {
    matches,
    solutions: draws.map(([solution]) => solution),
    subjects: tuples.map((tuple) => tuple[isBySubject ? 1 : 2]),
    objects: tuples.map((tuple) => tuple[isBySubject ? 2 : 1]),
  };
}

/** One from each of `draws` equal shares of all matches: its solution, and its place among that solution's. */
function draw(counts: readonly number[], matches: number, draws: number): [solution: number, place: number][] {
  let [solution, before] = [0, 0];
  return Array.from({ length: draws }, (_, share) => {
    const place = Math.floor(((share + (((share + 1) * GOLDEN_RATIO) % 1)) * matches) / draws);
    while (before + counts[solution] <= place) before += counts[solution++];
    return [solution, place - before];
  });
}
