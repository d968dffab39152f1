import type { KubeObject } from "./stand-in/objects.ts";

const CRD_PACKAGES: Record<string, string> = {
  "keda.sh/v1alpha1": "@kubernetes-models/keda",
  "monitoring.coreos.com/v1": "@kubernetes-models/prometheus-operator",
};

/** Checks an object against the schema of its kind. That passes over fields it does not know, so those are found by their not being read. */
export async function validate(object: KubeObject): Promise<void> {
  const { apiVersion, kind, metadata } = object;
  const models = await import(`${CRD_PACKAGES[apiVersion] ?? "kubernetes-models"}/${apiVersion}/${kind}`);
  const unread = new Set<string>();
  models[kind].prototype.validate.call(watched(object, "", unread));
  if (unread.size > 0) throw new Error(`${kind} ${metadata.name} has unknown fields: ${[...unread].join(", ")}`);
}

function watched(value: unknown, path: string, unread: Set<string>): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item, at) => watched(item, `${path}[${at}]`, unread));
  const fields = Object.entries(value).map(([key, field]) => {
    unread.add(`${path}.${key}`);
    return [key, watched(field, `${path}.${key}`, unread)];
  });
  return new Proxy(Object.fromEntries(fields), {
    get(target: Record<string, unknown>, key: string): unknown {
      unread.delete(`${path}.${String(key)}`);
      return target[key];
    },
  });
}
