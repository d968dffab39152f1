import type { Outcome } from "../crew/messages.ts";
import type { TaskName } from "../crew/tasks.ts";

/** From the partitioner that has the job to one that assists it, which answers as a thread does. */
export type Order =
  | {
      readonly kind: "task";
      readonly id: number;
      readonly member: number;
      readonly name: TaskName;
      readonly input: unknown;
    }
  | { readonly kind: "drop"; readonly member: number; readonly name: TaskName | undefined }
  | { readonly kind: "outcome"; readonly id: number; readonly outcome: Outcome };
