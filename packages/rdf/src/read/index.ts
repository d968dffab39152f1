export { LineScanner, type ScannedLines, type ScanOptions, SPANS_PER_STATEMENT } from "./line-scanner.ts";
