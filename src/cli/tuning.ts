import { createHook } from "node:async_hooks";
import v8 from "node:v8";

const kept: object[] = [];

/**
 * `process.nextTick` makes an object of one shape. A full collection that finds none alive drops
 * the shape, and after a few of those V8 makes each through its slow path for good, which costs a
 * cached answer a sixth more. Keeping one alive prevents it.
 */
function keepTickShape(): void {
  const hook = createHook({ init: (_id, _type, _trigger, tick) => void kept.push(tick) }).enable();
  process.nextTick(() => {});
  hook.disable();
}

/** Sets up V8 for a long-running server. It affects the whole process, so only `serve` calls it. */
export function tuneRuntime(): void {
  // On a large machine V8 lets the heap grow to four times what is live before it collects.
  v8.setFlagsFromString("--heap-growing-percent=30");
  keepTickShape();
}
