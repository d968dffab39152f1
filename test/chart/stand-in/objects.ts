import type { IObjectMeta } from "@kubernetes-models/apimachinery/apis/meta/v1/ObjectMeta";

export interface KubeObject {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: IObjectMeta & { name: string };
}

type Labels = Readonly<Record<string, string>>;

export function matches(selector: Labels = {}, labels: Labels = {}): boolean {
  return Object.entries(selector).every(([key, value]) => labels[key] === value);
}

/** What an API server holds, for one namespace. */
export class Objects {
  private readonly objects = new Map<string, KubeObject>();

  constructor(objects: readonly KubeObject[] = []) {
    for (const object of objects) this.put(object);
  }

  put<T extends KubeObject>(object: T): void {
    this.objects.set(`${object.kind}/${object.metadata.name}`, object);
  }

  delete(kind: string, name: string): void {
    this.objects.delete(`${kind}/${name}`);
  }

  find<T>(kind: string, name: string | undefined): (T & KubeObject) | undefined {
    return this.objects.get(`${kind}/${name}`) as T & KubeObject;
  }

  get<T>(kind: string, name: string | undefined): T & KubeObject {
    const object = this.find<T>(kind, name);
    if (!object) throw new Error(`there is no ${kind} ${name}`);
    return object;
  }

  all<T>(...kinds: string[]): (T & KubeObject)[] {
    return [...this.objects.values()].filter(({ kind }) => kinds.includes(kind)) as (T & KubeObject)[];
  }
}
