import {
  ApiException,
  AppsV1Api,
  type ConfigurationOptions,
  KubeConfig,
  Observable,
  type RequestContext,
  type ResponseContext,
} from "@kubernetes/client-node";
import { TartanError } from "@tartan/runtime";
import type { RowCount, RowCounts } from "./row-counts.ts";

/** The replicas of the StatefulSets `PREFIX0`, `PREFIX1`, … in this pod's namespace. */
export function statefulSetCounts(prefix: string, columns: number): RowCounts {
  const config = new KubeConfig();
  config.loadFromCluster();
  const namespace = config.getContextObject(config.getCurrentContext())?.namespace;
  if (!namespace) {
    throw new TartanError("failed-precondition", "--stateful-sets needs a pod with a service account token mounted");
  }
  const apps = config.makeApiClient(AppsV1Api);
  return {
    columns,
    async read(column: number, signal: AbortSignal): Promise<RowCount> {
      const target = { name: `${prefix}${column}`, namespace };
      const options = callOptions(signal);
      const { spec, metadata } = await apps.readNamespacedStatefulSetScale(target, options).catch(explain);
      return {
        rows: spec?.replicas ?? 0,
        async resize(replicas: number): Promise<void> {
          // With the version, a change that somebody made meanwhile fails this one instead of being undone by it.
          const body = { metadata: { resourceVersion: metadata?.resourceVersion }, spec: { replicas } };
          await apps.patchNamespacedStatefulSetScale({ ...target, body }, options).catch(explain);
        },
      };
    },
  };
}

function callOptions(signal: AbortSignal): ConfigurationOptions {
  const pre = (request: RequestContext): Observable<RequestContext> => {
    request.setSignal(signal);
    request.setHeaderParam("Content-Type", "application/merge-patch+json");
    return new Observable(Promise.resolve(request));
  };
  const post = (response: ResponseContext): Observable<ResponseContext> => new Observable(Promise.resolve(response));
  return { middleware: [{ pre, post }], middlewareMergeStrategy: "append" };
}

function explain(error: Error): never {
  const problem = error instanceof ApiException ? `answered ${error.code}: ${error.body}` : `failed: ${error.message}`;
  throw new TartanError("unavailable", `the Kubernetes API ${problem}`);
}
