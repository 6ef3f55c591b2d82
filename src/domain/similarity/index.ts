export { explain, type Explanation } from "./explain.js";
export { similarityScores, similarTalks } from "./similar-talks.js";
