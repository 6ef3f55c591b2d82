import type { WaitingLinks } from "../domain/merge/records.js";
import type { TalkCollection } from "../domain/personal.js";
import type { Question } from "../domain/quiz/question.js";
import { blankTalk, type Talk } from "../domain/talk.js";

/** `revision` is that of the batch which last wrote the talk, its questions or its links. */
export type TalkDocument = Omit<Talk, "id"> & { _id: string; revision: number };
export type QuestionDocument = Omit<Question, "id"> & { _id: string };
export type WaitingLinksDocument = WaitingLinks & { _id: string };

export interface RemovedTalkDocument {
  _id: string;
  keys: string[];
  revision: number;
  mergedIntoId?: string;
  /** Set where an editor deleted the talk, so that a seed knows it and leaves it out. */
  deleted?: Pick<Talk, "slug" | "title" | "speakerName">;
}

export type CollectionDocument = Omit<TalkCollection, "id"> & { _id: string };

export interface Leased {
  _id: string;
  lease?: { owner: string; expiresAt: Date; session?: object | null };
}

/** The one document of the `meta` collection. */
export interface MetaDocument extends Leased {
  _id: "catalogue";
  formatVersion: number;
  /** Tells this database from one of the same name that was dropped: revisions start again. */
  epoch: string;
  revision: number;
}

export const META = { _id: "catalogue" } as const;

/** A field that a direct write has taken out reads as empty. */
export function toTalk(document: TalkDocument): Talk {
  // A loop, since a rest pattern and Object.assign took a tenth of an uncached request's time.
  const talk = blankTalk(document._id);
  for (const field in document) {
    if (field !== "_id" && field !== "revision")
      talk[field as keyof Talk] = document[field as keyof TalkDocument] as never;
  }
  return talk;
}

export function toTalkDocument({ id, ...fields }: Talk, revision: number): TalkDocument {
  return { _id: id, ...fields, revision };
}

export function toQuestion({ _id, ...fields }: QuestionDocument): Question {
  return { id: _id, ...fields };
}

export function toQuestionDocument({ id, ...fields }: Question): QuestionDocument {
  return { _id: id, ...fields };
}

export function toWaitingLinksDocument(list: WaitingLinks): WaitingLinksDocument {
  return { _id: `${list.rank}/${list.talkId}`, ...list };
}
