import { testTranscripts } from "../../../../test/support/transcript.ts";
import { BEFORE_CATCH_UP, type CatchUpEvent, standing, stepCatchUp } from "./catch-up-machine.ts";

testTranscripts<CatchUpEvent>(new URL("transcripts/", import.meta.url), () => {
  let state = BEFORE_CATCH_UP;
  return (event) => {
    const [next, effects] = stepCatchUp(state, event);
    state = next;
    return { effects, state: standing(state) };
  };
});
