/** A computation that may take long. It yields wherever its caller may set it aside, or give it up. */
export type Work<Result> = Generator<void, Result, void>;
