import { describe } from "@jest/globals";

export { FULL_CATALOGUE, mergedTalks, realData } from "../../bench/real-data.js";

/** Tests on real data show as skipped unless TALKGRAPH_REAL_DATA names its folder. */
export const describeRealData = process.env.TALKGRAPH_REAL_DATA ? describe : describe.skip;
