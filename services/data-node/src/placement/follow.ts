import { bytesOf } from "@tartan/placement";
import { Difference, type FollowRequest, type FollowResponse } from "@tartan/proto/internal/placement";
import { nextSlice, type Signal, sliceUsedUp, TartanError } from "@tartan/runtime";
import type { Snapshot } from "@tartan/storage";
import type { Pin, Pinned } from "../replica/pin.ts";

const MESSAGE_SIZE = 1 << 19;

type Response = Partial<Pick<FollowResponse, "pages" | "quads" | "done">>;

interface Followed extends Pinned {
  readonly nextIds: readonly number[];
}

/** Feeds a repartitioning or a side draft. Comparing two snapshots needs no log, and covers loads as well as updates. */
export async function* follow(
  pin: Pin,
  requests: AsyncIterable<FollowRequest>,
  signal: Signal,
): AsyncGenerator<Response> {
  let older: Followed | undefined;
  let newer: Followed | undefined;
  try {
    for await (const { step } of requests) {
      if (step.case === "readPoint") {
        older?.release();
        older = newer;
        newer = { ...pin(step.value), nextIds: step.value.nextIds };
      } else if (!newer) {
        throw new TartanError("internal", "a difference was asked for before any read point");
      } else if (step.value === Difference.PAGES) {
        yield* pagesFrom(newer.snapshot, older?.nextIds, signal);
      } else if (step.value === Difference.INSERTS || older) {
        const side = step.value === Difference.INSERTS ? "inserts" : "deletes";
        for await (const difference of newer.snapshot.differenceFrom(older?.snapshot)) {
          const bytes = bytesOf(difference[side]);
          for (let at = 0; at < bytes.length; at += MESSAGE_SIZE)
            yield { quads: bytes.subarray(at, at + MESSAGE_SIZE) };
          if (sliceUsedUp()) await nextSlice(signal);
        }
      }
      yield { done: true };
    }
  } finally {
    older?.release();
    newer?.release();
  }
}

async function* pagesFrom(
  snapshot: Snapshot,
  from: readonly number[] | undefined,
  signal: Signal,
): AsyncGenerator<Response> {
  let pages: Uint8Array[] = [];
  let size = 0;
  for await (const page of snapshot.pages(from)) {
    pages.push(page);
    size += page.length;
    if (size < MESSAGE_SIZE) continue;
    yield { pages };
    pages = [];
    size = 0;
    if (sliceUsedUp()) await nextSlice(signal);
  }
  if (pages.length > 0) yield { pages };
}
