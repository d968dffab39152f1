import { parseQuery, parseUpdate } from "@tartan/sparql";
import { answerQuery, applyUpdate, type NaiveAnswer } from "../naive/requests.ts";
import { decided, loaded, type Trial, textOf } from "../trial.ts";
import { Dice } from "./dice.ts";
import { type Phrase, print } from "./phrase.ts";
import { siblingOf, someData, someQuery, someUpdate } from "./requests.ts";

const QUERIES_PER_TRIAL = 12;

/** Most queries of the trial have one right answer, and one that is not empty. */
export function generateTrial(seed: string): Trial {
  const dice = new Dice(seed);
  const data = someData(dice);
  const updates = dice.several(0, 4, () => someUpdate(dice, data));
  const quads = updates.reduce(
    (before, update) => decided(() => applyUpdate(parseUpdate(textOf(update)), before)) ?? before,
    loaded(data),
  );
  const queries: Phrase[] = [];
  while (queries.length < QUERIES_PER_TRIAL) {
    const query = someQuery(dice);
    const answer = decided(() => answerQuery(parseQuery(textOf(query)), quads));
    if (!answer || (isEmpty(answer) && dice.chance(0.8))) continue;
    queries.push(query);
    const sibling = siblingOf(query);
    if (print(sibling) !== print(query) && dice.chance(0.4)) queries.push(sibling);
  }
  return { data, updates, queries };
}

function isEmpty(answer: NaiveAnswer): boolean {
  if (answer.form === "boolean") return !answer.truth;
  return (answer.form === "graph" ? answer.triples : answer.ties.flat()).length === 0;
}
