export interface EtcdSettings {
  /** URLs of the members. */
  readonly endpoints: readonly string[];
  /** Keeps this store's keys apart from others in the same etcd. `tartan` by default. */
  readonly prefix?: string;
  readonly username?: string;
  readonly password?: string;
  /** Paths of PEM files. */
  readonly tls?: { readonly ca: string; readonly cert?: string; readonly key?: string };
}
