import { sendQuery } from "./gateway.ts";

/** Some lines of an answer. A line is split only when it is shown or saved. */
export interface Lines {
  readonly names: readonly string[];
  readonly lines: readonly string[];
  readonly split: (line: string) => string[];
}

const MAX_HELD_LINES = 100_000;
const MAX_HELD_CHARACTERS = 32 << 20;

/** Streams solutions as TSV, or a graph as N-Triples. Leaving early cancels the query. */
export async function* streamAnswer(text: string, isGraph: boolean, signal: AbortSignal): AsyncGenerator<Lines> {
  const response = await sendQuery(text, isGraph ? "application/n-triples" : "text/tab-separated-values", signal);
  const reader = (response.body as NonNullable<Response["body"]>).pipeThrough(new TextDecoderStream()).getReader();
  const brokenOff = (cause: unknown): never => {
    throw new Error("The answer broke off: the query failed, passed a limit or was cancelled on the server.", {
      cause,
    });
  };
  let names = isGraph ? ["subject", "predicate", "object"] : undefined;
  let unfinished = "";
  try {
    for (;;) {
      const { value, done } = await reader.read().catch(brokenOff);
      if (done) return;
      const lines = value.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() as string;
      if (lines.length === 0) continue;
      names ??= (lines.shift() as string).match(/[^?\t]+/g) ?? [];
      yield { names, lines, split: isGraph ? splitTriple : splitSolution };
    }
  } finally {
    // A stream that has failed refuses this, and its failure is already on its way.
    reader.cancel().catch(() => {});
  }
}

/** As much of an answer as the page holds. `cut` says that there was more. */
export async function holdAnswer(parts: AsyncIterable<Lines>): Promise<Lines & { cut: boolean }> {
  const lines: string[] = [];
  let held: Lines = { names: [], lines, split: splitSolution };
  let characters = 0;
  for await (const part of parts) {
    held = { ...part, lines };
    for (const line of part.lines) {
      if (lines.length === MAX_HELD_LINES || characters > MAX_HELD_CHARACTERS) return { ...held, cut: true };
      lines.push(line);
      characters += line.length;
    }
  }
  return { ...held, cut: false };
}

function splitSolution(line: string): string[] {
  return line.split("\t");
}

function splitTriple(line: string): string[] {
  const [subject, predicate] = line.split(" ", 2);
  return [subject, predicate, line.slice(subject.length + predicate.length + 2, -" .".length)];
}
