import { tedUrl } from "../../src/domain/addresses.js";
import { idKey, slugKey } from "../../src/domain/keys.js";
import { blankTalk, type Talk } from "../../src/domain/talk.js";

/** A talk whose slug and title are its id, unless the fields say otherwise. */
export function talk(id: string, fields: Partial<Talk> = {}): Talk {
  const slug = fields.slug ?? id;
  const keys = [idKey(id), slugKey(slug)];
  return { ...blankTalk(id), slug, title: id, url: tedUrl(slug), keys, ...fields };
}
