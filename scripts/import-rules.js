// Holds the dependencies between the parts of the workspace to the architecture.
// Usage: node scripts/import-rules.js [CHECKOUT]
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root as checkout } from "./bundle.js";

const root = process.argv[2] ?? checkout;

/** No longer developed, so each stays behind one module and can be replaced there. */
const CONFINED = ["sparqljs", "rocksdb", "prom-client"];
/** The one package that wires the services together. */
const WIRING = "packages/cli";
/** The parts whose modules may still import each other in a ring. */
const TANGLED = ["services/partitioner"];
const IMPORT = /\b(?:from|import|import\s*\(|require\s*\()\s*["']([^"'\s]+)["']/g;

function list(folder, options) {
  return existsSync(join(root, folder))
    ? readdirSync(join(root, folder), options).map((name) => join(folder, name))
    : [];
}

const parts = [...list("packages"), ...list("services")].filter((part) => existsSync(join(root, part, "package.json")));
const partNamed = new Map(parts.map((part) => [JSON.parse(readFileSync(join(root, part, "package.json"))).name, part]));

const imports = parts.flatMap((part) =>
  list(join(part, "src"), { recursive: true })
    .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
    .flatMap((file) =>
      [...readFileSync(join(root, file), "utf8").matchAll(IMPORT)].map(([, specifier]) => ({ part, file, specifier })),
    ),
);

function packageOf(specifier) {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

function breach({ part, file, specifier }) {
  if (specifier.startsWith(".")) {
    const other = parts.find((each) => each !== part && join(dirname(file), specifier).startsWith(`${each}/`));
    return other && `reaches into ${other} instead of using its exports`;
  }
  const target = partNamed.get(packageOf(specifier));
  if (!target || target === part || part === WIRING) return undefined;
  if (target === WIRING) return `imports ${WIRING}, and with it every service`;
  if (!target.startsWith("services/")) return undefined;
  return `imports ${target}: ${part.startsWith("services/") ? "services never import each other" : "packages never import services"}`;
}

function spread(library) {
  const users = imports.filter(({ file, specifier }) => packageOf(specifier) === library && !file.endsWith(".test.ts"));
  const files = [...new Set(users.map(({ file }) => file))];
  return files.length > 1 ? [`${library} may be imported in one module only, and is in ${files.join(", ")}`] : [];
}

/** Imports of types count too: they tie the reader's order as much as any other. */
function cycles() {
  const targets = new Map();
  for (const { part, file, specifier } of imports) {
    if (!specifier.startsWith(".") || TANGLED.includes(part)) continue;
    targets.set(file, [...(targets.get(file) ?? []), join(dirname(file), specifier)]);
  }
  const visited = new Set();
  function visit(file, path) {
    if (path.includes(file)) return [`import cycle: ${[...path.slice(path.indexOf(file)), file].join(" -> ")}`];
    if (visited.has(file)) return [];
    visited.add(file);
    return [...new Set(targets.get(file))].flatMap((target) => visit(target, [...path, file]));
  }
  return [...targets.keys()].flatMap((file) => visit(file, []));
}

const problems = [
  ...imports.filter(breach).map((each) => `${each.file} ${breach(each)}`),
  ...CONFINED.flatMap(spread),
  ...cycles(),
];
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exit(1);
console.log(`The import rules hold for ${imports.length} imports in ${parts.length} packages and services.`);
