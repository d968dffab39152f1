import { startServer, type TestServer, tartan } from "../../support/command.ts";
import { standardTsv } from "../measure/answer.ts";
import { Endpoint } from "../measure/endpoint.ts";
import type { Engine, Server } from "./engine.ts";

export interface TartanServer extends Server {
  readonly running: TestServer;
}

export interface Setup {
  readonly mode: "serve" | "cluster";
  readonly columns: number;
  /** Flags that shape what is stored, and so need a store of their own. */
  readonly layout?: readonly string[];
  readonly flags?: readonly string[];
}

/** The built `tartan` command, as a user runs it. */
export function tartanEngine({ mode, columns, layout = [], flags = [] }: Setup): Engine<TartanServer> {
  const shape = ["--columns", String(columns), ...layout];
  return {
    name: mode === "serve" && columns === 1 ? "Tartan" : `Tartan ${mode} --columns ${columns}`,
    key: `${mode}${shape.join("-")}`.replace(/-+/g, "-"),
    async start(data: string): Promise<TartanServer> {
      const running = await startServer(mode, [...shape, ...flags], { data });
      const endpoint = new Endpoint(`${running.url}/sparql`);
      const children = (): number[] => (mode === "cluster" ? running.processes().map(({ pid }) => pid) : []);
      return {
        running,
        endpoint,
        dialect: standardTsv,
        pids: (): number[] => [running.process.pid as number, ...children()],
        async load(files: readonly string[]): Promise<void> {
          const { status, stderr } = await tartan(["load", "--endpoint", running.grpcEndpoint, ...files]);
          if (status !== 0) throw new Error(`tartan load failed: ${stderr}`);
        },
        update: (text: string): Promise<void> => endpoint.update(text),
        async stop(): Promise<void> {
          endpoint.close();
          await running.stop();
        },
      };
    },
  };
}
