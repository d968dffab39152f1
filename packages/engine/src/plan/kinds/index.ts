import type { Step } from "../plan.ts";
import { apply } from "./apply.ts";
import { census } from "./census.ts";
import { closure } from "./closure.ts";
import { copy } from "./copy.ts";
import { distinct } from "./distinct.ts";
import { extend } from "./extend.ts";
import { filter } from "./filter.ts";
import { fragment } from "./fragment.ts";
import { graphs } from "./graphs.ts";
import { group } from "./group.ts";
import { hashJoin } from "./hash-join.ts";
import type { StepKind } from "./kind.ts";
import { locate } from "./locate.ts";
import { match } from "./match.ts";
import { service } from "./service.ts";
import { slice } from "./slice.ts";
import { sort } from "./sort.ts";
import { star } from "./star.ts";
import { union } from "./union.ts";
import { values } from "./values.ts";
import { windows } from "./windows.ts";

const KINDS: { readonly [Type in Step["type"]]: StepKind<Extract<Step, { type: Type }>> } = {
  apply,
  census,
  closure,
  copy,
  distinct,
  extend,
  filter,
  fragment,
  graphs,
  group,
  hashJoin,
  locate,
  match,
  service,
  slice,
  sort,
  star,
  union,
  values,
  windows,
};

export function kindOf(step: Step): StepKind<Step> {
  return KINDS[step.type];
}
