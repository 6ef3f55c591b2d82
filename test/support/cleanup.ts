import { afterAll, afterEach, beforeEach } from "@jest/globals";

type Step = () => unknown;
const ofFile: Step[] = [];
let ofTest: Step[] | null = null;

async function run(steps: Step[]) {
  for (const step of steps.reverse()) await step();
}

beforeEach(() => void (ofTest = []));
afterEach(async () => {
  const steps = ofTest ?? [];
  ofTest = null;
  await run(steps);
});
afterAll(() => run(ofFile));

/** Runs after the current test, or after the file if called from beforeAll. Last in, first out. */
export function later(step: Step) {
  (ofTest ?? ofFile).push(step);
}
