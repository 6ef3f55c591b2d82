import { groupBy } from "../collections.js";
import type { Talk } from "../talk.js";
import { mergeItems, mergeTalkRows } from "./details.js";
import { editionOf, identify, listsATalk, type Matched } from "./identity.js";
import { Links } from "./links.js";
import { type CatalogueState, type Plan, planChange } from "./plan.js";
import { mergeQuestions } from "./quizzes.js";
import type { Batch, SourceRecord, Tally } from "./records.js";
import { Registry } from "./registry.js";

export interface MergeOptions {
  /** The batches are the invented sample. */
  sample?: boolean;
  /** Remove the stored talks that no row is about. */
  prune?: boolean;
}

/** Plans how the stored catalogue takes in the batches, and tells their tallies of each record. */
export function merge(
  stored: CatalogueState,
  given: readonly Batch[],
  options: MergeOptions = {},
): Plan {
  // The sort is stable, so within a rank the later source still comes later, and wins.
  const batches = given.toSorted((a, b) => b.rank - a.rank);
  const removed = talksToRemove(stored.talks, batches, options);
  const removedIds = new Set(removed.map((talk) => talk.id));
  const stays = ({ talkId }: { talkId: string }): boolean => !removedIds.has(talkId);

  const registry = new Registry(stored.talks.filter((talk) => !removedIds.has(talk.id)));
  const matched = identify(registry, batches);
  for (const talk of registry.talks) if (!talk.id) talk.sample = options.sample ?? false;
  registry.assignIds();

  const quizzes = groupBy(stored.questions.filter(stays), (question) => question.talkId);
  const links = new Links(registry, stored.waiting.filter(stays), removed);
  links.learnKeys(ofKind(matched, "link"));
  for (const rows of groupBy(matched, ({ batch }) => editionOf(batch)).values()) {
    mergeTalkRows(ofKind(rows, "talk"));
    mergeItems("tags", ofKind(rows, "tags"));
    mergeItems("imageUrls", ofKind(rows, "imageUrls"));
    links.add(ofKind(rows, "link"));
    mergeQuestions(quizzes, ofKind(rows, "question"));
  }
  const waiting = links.settle();
  for (const talk of registry.talks) {
    talk.keys.sort();
    talk.hasWrittenQuiz = quizzes.get(talk.id)?.some((question) => !question.generated) ?? false;
  }
  const questions = [...quizzes.values()].flat();
  return planChange(stored, { talks: registry.talks, questions, waiting }, removed);
}

function ofKind<K extends SourceRecord["kind"]>(
  rows: readonly Matched[],
  kind: K,
): Matched<SourceRecord & { kind: K }>[] {
  return rows.filter((row): row is Matched<SourceRecord & { kind: K }> => row.record.kind === kind);
}

export function listsTalks(batches: readonly Batch[]): boolean {
  return batches.some((batch) => batch.records.some(listsATalk));
}

const ignore = (): void => {};
const SILENT: Tally = {
  used: ignore,
  duplicate: ignore,
  rejected: ignore,
  waiting: ignore,
  warn: ignore,
};

/** Removals are settled before the merge, so that their ids and slugs are free for new talks. */
function talksToRemove(
  stored: readonly Talk[],
  batches: readonly Batch[],
  { sample, prune }: MergeOptions,
): Talk[] {
  if (!listsTalks(batches)) return [];
  const outdated = (talk: Talk): boolean => talk.sample && !sample;
  if (!prune) return stored.filter(outdated);
  const trial = identify(
    new Registry(stored.filter((talk) => !outdated(talk))),
    batches.map((batch) => ({ ...batch, tally: SILENT })),
  );
  const named = new Set(trial.map(({ talk }) => talk.id));
  return stored.filter((talk) => !named.has(talk.id));
}
