import { speakerGroups } from "../src/domain/catalogue/groups.js";
import type { SpeakerResolvers } from "./generated.js";
import { talkPage } from "./connections.js";

export const Speaker: SpeakerResolvers = {
  // One id has one name, or a client's cache would flip between the spellings.
  name: ({ id, name }, _args, { catalogue }) => catalogue.get(speakerGroups).get(id)?.name ?? name,

  talks({ id }, args, { catalogue }) {
    const talkIds = catalogue.get(speakerGroups).get(id)?.talkIds;
    return talkPage(catalogue, { has: (talkId) => !!talkIds?.has(talkId), relevance: null }, args);
  },
};
