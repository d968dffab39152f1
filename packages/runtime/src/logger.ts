import { destination, type LevelWithSilent, type Logger, pino, stdTimeFunctions } from "pino";

export type { Logger };
export type LogLevel = LevelWithSilent;

const STANDARD_ERROR = 2;
const SECRETS = ["token", "secret", "password", "authorization"];

/** Writes JSON lines to standard error. Log an error as `{ err }`, and a request's id as `{ queryId }`. */
export function createLogger(level: LogLevel): Logger {
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      redact: SECRETS.flatMap((key) => [key, `*.${key}`, `*.headers.${key}`]),
    },
    destination({ dest: STANDARD_ERROR, sync: true }),
  );
}
