import type { AggregateName, Expression } from "@tartan/sparql/algebra";
import type { ValueSpan } from "@tartan/storage";

/** A variable, or a position in the plan's table of constants. */
export type Operand = { readonly variable: string } | { readonly constant: number };

/** Steps run in order, each on the solutions of the one before. The first is given the pipeline's input. */
export type Pipeline = readonly Step[];

interface Annotations {
  /** Names the step in measurements. */
  readonly id?: number;
  /** The variables that later steps read; absent means all. */
  readonly keep?: readonly string[];
  /** The number of solutions that the planner expects. */
  readonly estimate?: number;
}

export const POSITIONS = ["subject", "predicate", "object"] as const;

export type Position = (typeof POSITIONS)[number];

/** Both ends included. */
export type IdRange = readonly [low: number, high: number];

/** Extends each solution by the quads that fit a pattern: a scan, a merge join or an index join. */
export interface MatchStep extends Annotations {
  readonly type: "match";
  readonly subject: Operand;
  readonly predicate: Operand;
  readonly object: Operand;
  /** Absent for the default graph. */
  readonly graph?: Operand;
  /** The variables of the pattern that may be bound already. */
  readonly given: readonly string[];
  /** The order of a scan, when neither end is bound. */
  readonly order: "subject" | "object";
  /** The solutions must ascend by the ids of these variables. Nothing is given, and some index has this order. */
  readonly sortedBy?: readonly string[];
  /** Objects outside these ascending ranges fail a later filter, so a scan may skip them. */
  readonly objectRanges?: readonly IdRange[];
  /** Likewise the dictionary's typed literals whose values lie outside this span. */
  readonly objectValues?: ValueSpan;
  /** Likewise every plain string but this constant. */
  readonly objectString?: Operand;
  /** Later steps ask only which solutions there are, and not how often each occurs. */
  readonly ignoresRepeats?: boolean;
}

export interface Arm {
  readonly predicate: number;
  readonly other: Operand;
}

/**
 * Matches all the arms of a node at once, in the default graph. At the start of a pipeline it scans the segments that
 * can hold such nodes. Later, every solution binds the node, and their stars are sought in bulk.
 */
export interface StarStep extends Annotations {
  readonly type: "star";
  readonly direction: "forward" | "backward";
  readonly node: string;
  readonly arms: readonly Arm[];
  /** The variables of the star that may be bound already. */
  readonly given: readonly string[];
}

/**
 * Stands for a scan of the default graph and a DISTINCT or a filter after it, where only the number of their solutions is
 * needed. It runs that body if the store's graphs keep the directories from knowing the number.
 */
export interface CensusStep extends Annotations {
  readonly type: "census";
  readonly of: "subjects" | "objects" | "triples";
  /** Absent for all. */
  readonly predicate?: number;
  /** Of the triples, only those with an object in these count. */
  readonly objectRanges?: readonly IdRange[];
  readonly body: Pipeline;
}

/** Binds or checks the name of a graph, once for each column that holds part of it. */
export interface GraphsStep extends Annotations {
  readonly type: "graphs";
  readonly name: Operand;
}

/** A table of positions in the constants, with -1 for unbound. Ignores its input. */
export interface ValuesStep extends Annotations {
  readonly type: "values";
  readonly variables: readonly string[];
  readonly solutions: readonly (readonly number[])[];
}

export interface FilterStep extends Annotations {
  readonly type: "filter";
  readonly condition: Expression;
}

export interface ExtendStep extends Annotations {
  readonly type: "extend";
  readonly variable: string;
  readonly expression: Expression;
  /** The variable may be bound already, and then only the solutions that agree are kept. */
  readonly checks: boolean;
  /** Holds a blank node that tells solutions apart, for BNODE(label). */
  readonly blankScope?: string;
  /** The value is used up with its batch and never compared, so it needs no lasting id. */
  readonly transient?: boolean;
}

export interface UnionStep extends Annotations {
  readonly type: "union";
  readonly branches: readonly Pipeline[];
}

/**
 * Runs a body on the input solutions and joins what it finds back to the solution it came from.
 * `mark` binds a variable to whether anything was found.
 */
export interface ApplyStep extends Annotations {
  readonly type: "apply";
  readonly kind: "inner" | "left" | "semi" | "anti" | "mark";
  readonly body: Pipeline;
  /** The variables that the body may see. */
  readonly pass: readonly string[];
  /** A solution may leave some of those unbound. */
  readonly passesUnbound?: boolean;
  /** The variables that the body may add to a solution. */
  readonly binds: readonly string[];
  /** The variables that the body may bind otherwise than the solution does. */
  readonly shared: readonly string[];
  /** Carries each solution's position through the body. Without it, the body runs once a solution. */
  readonly tag?: string;
  readonly mark?: string;
  /** As in MINUS: one of these must be bound on both sides. */
  readonly overlap?: readonly string[];
}

/** Joins the input with a pipeline that runs once, by itself. */
export interface HashJoinStep extends Annotations {
  readonly type: "hashJoin";
  readonly build: Pipeline;
  /** The variables that both sides may bind. */
  readonly shared: readonly string[];
  /** As in MINUS: one of these must be bound on both sides. */
  readonly overlap?: readonly string[];
  /** The build side is a candidate set, which only drops solutions early. */
  readonly prunes?: boolean;
  /**
   * The build side gives other solutions each time. It runs once, or once for each solution of the nearest apply around
   * it that has no tag. It sees the variables in `pass`, which that apply put in.
   */
  readonly volatile?: { readonly pass: readonly string[] };
}

/** Follows edges from a bound origin any number of times, reaching each node once. */
export interface ClosureStep extends Annotations {
  readonly type: "closure";
  readonly origin: Operand;
  readonly target: Operand;
  /** A bound variable that names the graph to stay in. */
  readonly graph?: string;
  readonly reflexive: boolean;
  readonly from: string;
  readonly to: string;
  /** As in a match. */
  readonly ignoresRepeats?: boolean;
  /** Binds `to`, given `from`. */
  readonly step: Pipeline;
  /** Binds both, for when a walk would cost more than reading every edge. */
  readonly allEdges?: { readonly pipeline: Pipeline; readonly estimate: number };
}

export interface ServiceStep extends Annotations {
  readonly type: "service";
  readonly endpoint: Operand;
  readonly silent: boolean;
  readonly text: string;
  /** The variables of `text`: each one's name there, and in this plan. */
  readonly variables: readonly { readonly remote: string; readonly local: string }[];
}

export interface Aggregate {
  readonly variable: string;
  readonly name: Exclude<AggregateName, "avg">;
  /** One variable; with `star` none, or all if it is also `distinct`. */
  readonly over: readonly string[];
  readonly star: boolean;
  readonly distinct: boolean;
  readonly separator?: string;
  /** MIN or MAX is of STR of the variable, which the dictionary's bytes tell with no term made. */
  readonly asText?: boolean;
  /** The id of GROUP_CONCAT's result is never compared, so the dictionary is not asked whether it has that text. */
  readonly isOnlyRead?: boolean;
}

export interface GroupStep extends Annotations {
  readonly type: "group";
  readonly keys: readonly string[];
  readonly aggregates: readonly Aggregate[];
}

export interface DistinctStep extends Annotations {
  readonly type: "distinct";
  readonly variables: readonly string[];
  /** Keeps the order of the input even when it spills. */
  readonly ordered: boolean;
}

export interface SortKey {
  readonly variable: string;
  readonly descending: boolean;
  /** The key is STR of the variable, which the dictionary's bytes tell with no term made. */
  readonly asText?: boolean;
}

export interface SortStep extends Annotations {
  readonly type: "sort";
  readonly keys: readonly SortKey[];
  /** Where the keys tie, these variables decide, in an order of terms that means nothing but is the same everywhere. */
  readonly ties: readonly string[];
  /** Only this many solutions will be read. */
  readonly limit?: number;
  /** The order matters only among the solutions that agree in these variables. */
  readonly within?: readonly string[];
  /** The order is not worth more than this many solutions of input. Any further ones pass as they come. */
  readonly patience?: number;
}

/**
 * Runs a body on the distinct keys of its input, in which they ascend: first on a few, and then on more and more at a
 * time. A body that sorts by the keys so gives one long order, of which a LIMIT needs only the start.
 */
export interface WindowsStep extends Annotations {
  readonly type: "windows";
  readonly keys: readonly string[];
  /** How many keys the first run has. */
  readonly first: number;
  readonly body: Pipeline;
}

export interface SliceStep extends Annotations {
  readonly type: "slice";
  readonly offset: number;
  readonly limit?: number;
}

/** Binds `mask` to the columns where a term that this column holds occurs in a position. */
export interface LocateStep extends Annotations {
  readonly type: "locate";
  readonly variable: string;
  readonly position: Position;
  readonly mask: string;
}

/** A solution goes to the columns that every part allows; with no part, to all. */
export interface Route {
  /** The column that this term hashes to. */
  readonly subject?: Operand;
  /** The columns where each of these constants occurs in its position. */
  readonly constants: readonly { readonly constant: number; readonly position: Position }[];
  /** The columns in each of these variables, which `locate` binds. */
  readonly masks: readonly string[];
}

export interface Stage {
  readonly route: Route;
  /** The positions of the predicates whose links lead here from the stages before. */
  readonly links?: readonly number[];
  /** The variables that are sent to this stage; absent means all. */
  readonly reads?: readonly string[];
  readonly steps: Pipeline;
}

/** Runs stages on the data nodes, which pass solutions from one stage to the next among themselves. */
export interface FragmentStep extends Annotations {
  readonly type: "fragment";
  readonly stages: readonly Stage[];
  /** Pipelines that the coordinator runs and copies to every column. */
  readonly copies: readonly Pipeline[];
  /** It is one scan, whose solutions ascend by the ids of these variables on each column, and must on all together. */
  readonly mergedBy?: readonly string[];
}

/** Reads one of its fragment's copies. Ignores its input. */
export interface CopyStep extends Annotations {
  readonly type: "copy";
  readonly copy: number;
}

export type Step =
  | MatchStep
  | StarStep
  | CensusStep
  | GraphsStep
  | ValuesStep
  | FilterStep
  | ExtendStep
  | UnionStep
  | ApplyStep
  | HashJoinStep
  | ClosureStep
  | ServiceStep
  | GroupStep
  | DistinctStep
  | SortStep
  | WindowsStep
  | SliceStep
  | LocateStep
  | FragmentStep
  | CopyStep;

/** Graphs as positions in the constants. */
export interface PlanDataset {
  /** `stored` is the store's default graph, `union` the merge of all its graphs. */
  readonly default: "stored" | "union" | readonly number[];
  readonly named: "stored" | readonly number[];
}

/** What every process that runs part of a plan must know. */
export interface PlanScope {
  /** A variable's slot in a batch is its position here, plus one. */
  readonly variables: readonly string[];
  readonly dataset: PlanDataset;
  readonly baseIri?: string;
}

/** Plain JSON. The constants travel beside it, so that queries that differ only in them share a plan. */
export interface Plan extends PlanScope {
  readonly form: "select" | "ask" | "graph";
  readonly outputs: readonly string[];
  readonly steps: Pipeline;
}

/** The part of a plan that a data node is sent. */
export interface FragmentPlan extends PlanScope {
  readonly stages: readonly Stage[];
  readonly copies: number;
  /** The positions, ascending, of the only constants whose ids are sent. */
  readonly constants: readonly number[];
}
