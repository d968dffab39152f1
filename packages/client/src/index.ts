export type {
  Admin,
  ColumnStatus,
  Distribution,
  Layout,
  RepartitionOptions,
  RepartitionProgress,
  RowStatus,
  RunningQuery,
  ServiceStatus,
  Status,
  StatusOptions,
} from "./admin.ts";
export { type Condition, type GraphExpression, type Operator, type PatternTerm, pattern } from "./algebra.ts";
export { TartanClient } from "./client.ts";
export { type ErrorCode, TartanError } from "./errors.ts";
export { factory } from "./factory.ts";
export type {
  LoadOptions,
  LoadProgress,
  LoadSource,
  LoadSummary,
  RdfFormat,
  SkippedLine,
  SkippedMember,
} from "./load.ts";
export type {
  CallOptions,
  ClientOptions,
  ExplainOptions,
  MatchOptions,
  QueryOptions,
  TlsOptions,
  UpdateOptions,
} from "./options.ts";
export type { Explanation, QueryResult, ResultFormat, Solution } from "./results.ts";
