import { expect, test } from "@jest/globals";
import { Catalogue } from "../../../src/domain/catalogue/catalogue.js";
import { explain } from "../../../src/domain/similarity/index.js";
import { talk } from "../../support/talks.js";

const walls = talk("walls", { speakerName: "Ada Obi", tags: ["art", "Clay", "rain"] });
const catalogue = Catalogue.of([
  walls,
  talk("mud", { speakerName: "Li Wu & Ada Obi", tags: ["clay", "art"], watchNextIds: ["walls"] }),
  talk("sky", { tags: ["art"] }),
]);

test("a reason gives the speaker, the link back and the shared tags, rarest first", () => {
  expect(explain(catalogue, walls, "mud")).toEqual({
    sameSpeaker: true,
    linksBack: true,
    sharedTags: ["Clay", "art"],
  });
});

test("two talks with no speaker do not have the same one", () => {
  expect(explain(catalogue, talk("new"), "sky").sameSpeaker).toBe(false);
});

test("nothing is shared with a talk that is gone", () => {
  expect(explain(catalogue, walls, "gone")).toEqual({
    sameSpeaker: false,
    linksBack: false,
    sharedTags: [],
  });
});
