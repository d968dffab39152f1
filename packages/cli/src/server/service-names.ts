/** In the order in which they stop: each may need the later ones to finish its work. */
export const SERVICE_NAMES = ["gateway", "partitioner", "coordinator", "planner", "data-node"] as const;

export type ServiceName = (typeof SERVICE_NAMES)[number];
export type FrontName = Exclude<ServiceName, "data-node">;
