import assert from "node:assert/strict";
import { it } from "vitest";
import { DEFAULT_GRAPH, integerId, makeId, Tag } from "../ids/index.ts";
import {
  BlockCache,
  decodePage,
  encodeChanges,
  encodeClear,
  NO_STAR,
  Position,
  type Snapshot,
  Store,
  termChanges,
  UNKNOWN_OUTLINE,
} from "../index.ts";
import {
  allTuples,
  collect,
  flat,
  inOrder,
  loadWrites,
  openStore,
  randomIntegers,
  sorted,
  type Tuple,
  temporaryFolder,
  testOptions,
  tuplesOf,
} from "./model.fixture.ts";

const SEEDS = Number(process.env.TARTAN_MODEL_SEEDS ?? 12);
const NODES = Array.from({ length: 40 }, (_, at) => at + 2);

interface Model {
  quads: Map<string, Tuple>;
  terms: Map<number, string>;
  occurrences: Tuple[];
}

function unique(values: number[]) {
  return [...new Set(values)].sort((left, right) => left - right);
}

async function checkIndexes(snapshot: Snapshot, quads: Tuple[], random: (below: number) => number) {
  for (const name of ["psog", "posg", "gspo"] as const) {
    const expected = inOrder(quads, name);
    const index = snapshot.index(name);
    const blocks: Tuple[][] = [];
    for (let at = 0; at < index.blockCount; at++) {
      const ahead = [at, at + 1, at + 2].filter((block) => block < index.blockCount).slice(0, 1 + random(3));
      blocks.push(tuplesOf(index.cached(at) ?? (await index.load(ahead))));
      assert.equal(index.sizeBetween(at, at + 1), blocks[at].length);
    }
    assert.deepEqual(blocks.flat(), expected);
    const prefix = (expected[random(expected.length)] ?? [2, 2, 2, 2]).slice(0, 1 + random(4));
    const key = Float64Array.from(prefix);
    const fits = (tuple: Tuple) => prefix.every((id, field) => tuple[field] === id);
    const found: Tuple[] = [];
    for (let at = index.seek(key, key.length); at < index.seekAfter(key, key.length); at++) {
      found.push(...blocks[at].filter(fits));
    }
    assert.deepEqual(found, expected.filter(fits));
    assert.deepEqual(await allTuples(index.scan(prefix)), found);
    assert.ok(found.length === 0 || index.estimate(key, key.length) > 0);
  }
}

async function checkStars(snapshot: Snapshot, quads: Tuple[], random: (below: number) => number) {
  for (const direction of ["forward", "backward"] as const) {
    const all = inOrder(quads, direction === "forward" ? "spog" : "opsg");
    const byNode = (tuples: Tuple[]) => {
      const changes = tuples.filter(([node], at) => node !== tuples[at - 1]?.[0]).length;
      assert.equal(changes, unique(tuples.map(([node]) => node)).length, "each star is contiguous");
      return tuples.toSorted((left, right) => left[0] - right[0]);
    };
    const nodes = unique([...NODES, ...all.map(([node]) => node)]).filter(() => random(3) > 0);
    assert.deepEqual(
      byNode(await allTuples(snapshot.starsOf(direction, Float64Array.from(nodes)))),
      all.filter(([node]) => nodes.includes(node)),
    );
    assert.deepEqual(
      (await collect(snapshot.nodes(direction))).flatMap((part) => [...part]),
      unique(all.map(([node]) => node)),
    );
    const { outlines, predicatesOf } = await snapshot.outlinesOf(direction, Float64Array.from(nodes));
    for (const [at, outline] of outlines.entries()) {
      const predicates = unique(all.filter(([node]) => node === nodes[at]).map(([, predicate]) => predicate));
      if (outline !== UNKNOWN_OUTLINE)
        assert.deepEqual(outline === NO_STAR ? [] : [...predicatesOf(outline)], predicates);
    }
    for (let count = 0; count < 4; count++) {
      const predicates = unique(Array.from({ length: count }, () => 2 + random(5)));
      const scanned = byNode(await allTuples(snapshot.starsWith(direction, predicates).blocks));
      const shown = new Set(scanned.map(([node]) => node));
      const pairs = new Set(all.map(([node, predicate]) => `${node} ${predicate}`));
      assert.deepEqual(
        scanned,
        all.filter(([node]) => shown.has(node) || predicates.every((predicate) => pairs.has(`${node} ${predicate}`))),
      );
    }
  }
}

async function check(snapshot: Snapshot, model: Model, random: (below: number) => number) {
  const quads = [...model.quads.values()];
  assert.equal(snapshot.quadCount, quads.length);
  assert.equal(
    snapshot.hasNamedGraphs,
    quads.some((quad) => quad[3] !== DEFAULT_GRAPH),
  );
  await checkIndexes(snapshot, quads, random);
  await checkStars(snapshot, quads, random);

  assert.deepEqual([...snapshot.predicates()], unique(quads.map((quad) => quad[1])));
  for (const predicate of snapshot.predicates()) {
    assert.equal(snapshot.predicateStatistics(predicate)?.quads, quads.filter((quad) => quad[1] === predicate).length);
  }
  const bits = [Position.subject, Position.predicate, Position.object, Position.graph];
  assert.deepEqual(
    [...(await snapshot.positionsOf(Float64Array.from(NODES)))],
    NODES.map((id) =>
      bits.reduce((sum: number, bit, field) => sum + (quads.some((quad) => quad[field] === id) ? bit : 0), 0),
    ),
  );
  const masks = (entries: number[][]) =>
    NODES.flatMap((id) =>
      [1, 2, 3].map((field) => entries.reduce((all, entry) => (entry[0] === id ? all | entry[field] : all), 0)),
    );
  const stored = (await collect(snapshot.index("occurrences").scan())).flatMap(({ length, fields }) =>
    Array.from({ length }, (_, at) => fields.map((field) => field[at])),
  );
  assert.deepEqual(masks(stored), masks(model.occurrences));
  const probes = quads.slice(0, 20).flatMap((quad) => [quad, [quad[0] + 1, ...quad.slice(1)], quad]);
  assert.deepEqual(
    [...(await snapshot.hasQuads(flat(probes)))],
    probes.map((quad) => Number(model.quads.has(`${quad}`))),
  );

  const terms = (await collect(snapshot.pages()))
    .map(decodePage)
    .flatMap(({ firstId, length, texts, offsets }) =>
      Array.from({ length }, (_, at) => [firstId + at, texts.toString("utf8", offsets[at], offsets[at + 1])]),
    );
  assert.deepEqual(
    terms,
    [...model.terms].sort(([left], [right]) => left - right),
  );
  assert.equal(snapshot.index("hashes").size, model.terms.size);
}

async function checkDifference(newer: Snapshot, older: Snapshot, now: Model, then: Model) {
  const parts = await collect(newer.differenceFrom(older));
  for (const [kind, left, right] of [
    ["inserts", now, then],
    ["deletes", then, now],
  ] as const) {
    const expected = [...left.quads].filter(([key]) => !right.quads.has(key)).map(([, quad]) => quad);
    const ids = parts.flatMap((part) => [...part[kind]]);
    assert.deepEqual(
      sorted(Array.from({ length: ids.length / 4 }, (_, at) => ids.slice(at * 4, at * 4 + 4))),
      sorted(expected),
    );
  }
}

it.each(Array.from({ length: SEEDS }, (_, seed) => seed + 1))(
  "behaves like a set of quads, with seed %i",
  async (seed) => {
    const random = randomIntegers(seed);
    const folder = await temporaryFolder();
    const tuning = { blockSize: [2, 4, 8, 32][seed % 4], foldAt: [30, 150, 100_000][seed % 3] };
    const options = () => testOptions({ ...tuning, ...(seed % 5 === 0 && { cache: new BlockCache(4000) }) });
    let store = await openStore(folder, options());
    let model: Model = { quads: new Map(), terms: new Map(), occurrences: [] };
    let pinned: { snapshot: Snapshot; model: Model } | undefined;
    let nextPayload = 480;

    const quad = (): Tuple => {
      const subject = NODES[random(NODES.length)];
      const objects = [NODES[random(NODES.length)], NODES[0], integerId(random(9)), makeId(Tag.string, random(9))];
      const predicate = 2 + (random(6) === 0 ? random(5) : random(1 + (subject % 3)));
      return [subject, predicate, objects[random(4)], random(3) === 0 ? 2 + random(3) : DEFAULT_GRAPH];
    };
    const randomWrites = (next: Model): Uint8Array[] => {
      const kind = random(20);
      if (kind === 0) {
        const target = (["all", "named", DEFAULT_GRAPH, 2, 3, 3] as const)[random(6)];
        for (const [key, [, , , graph]] of next.quads) {
          if (target === "all" || target === graph || (target === "named" && graph !== DEFAULT_GRAPH))
            next.quads.delete(key);
        }
        return [encodeClear(target)];
      }
      if (kind < 5) {
        nextPayload += random(4) === 0 ? 3 : 0;
        const terms = Array.from({ length: 1 + random(6) }, () => ({
          id: makeId(2, nextPayload),
          text: `"t${nextPayload++}"`,
        }));
        if (random(3) === 0) terms.push(...[...next.terms].slice(-4).map(([id, text]) => ({ id, text })));
        for (const { id, text } of terms) next.terms.set(id, text);
        const entry = [NODES[random(NODES.length)], 2 ** random(32), random(4), random(4)];
        next.occurrences.push(entry);
        return encodeChanges({ ...termChanges(terms, 1)[0], occurrences: flat([entry]) });
      }
      const isLoad = kind === 5;
      const present = [...next.quads.values()];
      const doomed = NODES[random(NODES.length * 4)];
      const deletes = isLoad ? [] : [quad(), ...present.filter(([subject]) => subject === doomed || random(25) === 0)];
      const inserts = Array.from({ length: random(isLoad ? 300 : random(4) === 0 ? 40 : 4) }, quad);
      for (const deleted of deletes) next.quads.delete(`${deleted}`);
      for (const inserted of inserts) next.quads.set(`${inserted}`, inserted);
      return isLoad
        ? loadWrites(inserts, tuning.blockSize)
        : encodeChanges({ deletes: flat(deletes), inserts: flat(inserts) });
    };
    const reopen = async () => {
      await store.close();
      pinned = undefined;
      store = await openStore(folder, options());
    };
    const checkHeld = async (snapshot: Snapshot, expected: Model) => {
      await check(snapshot, expected, random);
      snapshot.release();
    };

    for (let step = 0; step < 40; step++) {
      const next = structuredClone(model);
      const folding =
        random(8) === 0 ? store.fold().catch((error) => assert.equal(error.code, "unavailable")) : undefined;
      let draft = store.draft(store.latest.version + 1 + random(3));
      for (let writes = 1 + random(3); writes > 0; writes--) {
        await Promise.all(randomWrites(next).map((write) => draft.apply(write)));
      }
      if (random(4) === 0) await checkHeld(draft.snapshot(), next);
      const fate = random(12);
      if (fate > 0) await draft.prepare();
      if (fate === 1 || fate === 2) {
        await reopen();
        assert.ok(store.prepared);
        assert.equal(store.prepared.version, draft.version);
        draft = store.prepared;
        await checkHeld(store.latest.retain(), model);
      }
      if (fate === 0 || fate === 1 || fate === 3) draft.abort();
      else {
        draft.commit();
        model = next;
      }
      await folding;
      if (random(12) === 0) await reopen();
      assert.equal(store.prepared, undefined);
      if (step % 2 === 0) await checkHeld(store.latest.retain(), model);
      if (random(6) > 0) continue;
      if (pinned) {
        const latest = store.latest.retain();
        await checkDifference(latest, pinned.snapshot, model, pinned.model);
        latest.release();
        await checkHeld(pinned.snapshot, pinned.model);
      }
      pinned = { snapshot: store.latest.retain(), model };
    }

    const last = store.latest.retain();
    const copy = await Store.import(await temporaryFolder(), last.export(), testOptions({ blockSize: 16 }));
    await check(copy.latest, model, random);
    assert.equal(copy.latest.version, last.version);
    assert.equal(await copy.latest.digest(), await last.digest());
    await copy.close();

    await store.fold();
    const quads = [...model.quads.values()];
    for (const predicate of store.latest.predicates()) {
      const own = quads.filter((tuple) => tuple[1] === predicate);
      const [subjects, objects] = [0, 2].map((field) => unique(own.map((tuple) => tuple[field])).length);
      assert.deepEqual(store.latest.predicateStatistics(predicate), { quads: own.length, subjects, objects });
    }
    for (const { isCatchAll, nodes, predicates } of store.latest.segmentStatistics("forward")) {
      assert.ok(isCatchAll || [...predicates.values()].every((counts) => counts.nodes === nodes));
    }
    assert.equal(store.latest.graphCount, unique(inOrder(quads, "gspo").map(([graph]) => graph)).length);
  },
);
