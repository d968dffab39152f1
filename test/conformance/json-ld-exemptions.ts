const REASONS: readonly (readonly [tests: string, reason: string])[] = [
  [
    "c029 e014 e026 e071 e115 e116 ep02 er21 er24 er32 er42 tn01",
    "It is for a processor of JSON-LD 1.0, or one that is told to act as such. Tartan reads every document as 1.1.",
  ],
  [
    "0118 e075 di09 di10 di11 di12 e077",
    "It sets an option of the API that a load does not have: produceGeneralizedRdf, rdfDirection or expandContext.",
  ],
  [
    "e111 e112 e123 li12 wf01 wf02 wf03 wf04 wf07",
    "It drops or refuses an IRI with a space, a < or a second #. Tartan keeps it, as it does from its other formats.",
  ],
  ["wf05", "It drops a value with a malformed language tag. Tartan refuses the file, as it does in every format."],
  ["er56", "It refuses a context that is wrapped in a second @context. The reference processor reads the inner one."],
];

/** Tests that Tartan does not pass, each with the reason. They are run all the same, and must fail. */
export const JSON_LD_EXEMPTIONS: ReadonlyMap<string, string> = new Map(
  REASONS.flatMap(([tests, reason]) => tests.split(" ").map((test) => [`#t${test}`, reason] as const)),
);
