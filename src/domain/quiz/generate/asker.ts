import { type Dice, diceOf, draw } from "./chance.js";
import { Draft } from "./draft.js";
import { FAMILY_OF, PROFESSION_WORDS } from "./families.js";
import { orderQuestion } from "./last-resort.js";
import { fits, overlaps, sharedShare, strangers, wrongPoints } from "./options.js";
import { type Point, pointsOf } from "./points.js";
import type { Reading } from "./reading.js";
import { standsAlone, type Term, termsOf } from "./terms.js";
import { isHeadNoun, nounGrammar } from "./topics.js";
import { judgePoint, pickPoint, pickProfession } from "./wording.js";

/** Scores of terms to blank. */
export const Score = { GOOD: 3.4, FAIR: 2.3, POOR: 1, ANY: -Infinity } as const;

/** Whether a blank needs a passage of its own, or may be in one that another question quotes. */
export type Room = "OWN" | "SHARED";

/** The ways to ask about one talk. Each adds a question to the draft if it can, and says so. */
export class Asker {
  readonly draft = new Draft();
  readonly dice: Dice;
  private readonly fairTerms: Term[];
  private readonly titleStems: string[] = [];
  private readonly ownStems = new Set<string>();
  private readonly used: string[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly neighbours: Reading[],
  ) {
    const { talk, title, passages } = reading;
    this.dice = diceOf(`${talk.id} ${passages.at(-1)?.text.slice(-40)}`);
    this.fairTerms = termsOf(reading, Score.FAIR);
    for (const word of title) if (!word.isFunction) this.titleStems.push(word.stem);
    for (const stem of this.titleStems) this.ownStems.add(stem);
    for (const { words } of passages) {
      for (const word of words) if (!word.isFunction) this.ownStems.add(word.stem);
    }
  }

  /** Sets one of the talk's points among those of other talks, or has one of the two judged. */
  point(forms: readonly Point["form"][], kind: "MULTIPLE_CHOICE" | "TRUE_FALSE"): boolean {
    const { draft } = this;
    const count = kind === "TRUE_FALSE" ? 1 : 3;
    for (const right of pointsOf(this.reading)) {
      if (!forms.includes(right.form) || draft.quotes(right.passage)) continue;
      if (!this.isDiscreet(right) || !this.leavesABlank(right)) continue;
      if (sharedShare(right.stems, (stem) => draft.shows(stem)) > 1 / 4) continue;
      const wrong = wrongPoints(right.grammar, this.neighbours, this.isForeign, count);
      if (wrong.length < count) continue;
      this.used.push(right.text, ...wrong.map(({ text }) => text));
      const isTrue = this.dice(2) === 0;
      const question =
        count > 1 ? pickPoint(right, wrong) : judgePoint(isTrue ? right : wrong[0]!, isTrue);
      const isPhrase = right.form === "TOPIC" || right.form === "NOUN";
      draft.add(question, right.passage, isPhrase ? right.stems : []);
      return true;
    }
    return false;
  }

  /** Asks for the word before the speaker's name, as in "biologist Ann Lee". */
  profession(): boolean {
    const { passages, speaker } = this.reading;
    for (const passage of passages) {
      const word = passage.words[passage.words.indexOf(speaker[0]!) - 1];
      if (!word || !PROFESSION_WORDS.has(word.key)) continue;
      if (this.isInTitle(word.key, word.stem) || this.draft.shows(word.stem)) return false;
      const wrong = draw(this.strangersTo(word.key), 3, this.dice);
      if (wrong.length < 3) return false;
      this.draft.add(pickProfession(word.key, wrong), passage, [word.stem]);
      return true;
    }
    return false;
  }

  /** A blank to choose for among words of one family, such as countries. */
  familyBlank(room: Room): boolean {
    return this.fairTerms.some((term) => {
      if (!term.word.family || !standsAlone(term) || !this.canBlank(term, room)) return false;
      const others = this.strangersTo(term.word.text).filter((other) => fits(term, other));
      if (others.length >= 3) this.draft.addBlank(term, draw(others, 3, this.dice));
      return others.length >= 3;
    });
  }

  /** A blank to choose for among the key nouns of talks on a like subject. */
  nounBlank(room: Room): boolean {
    return this.fairTerms.some((term) => {
      if (!isHeadNoun(term.passage, term.at) || !this.canBlank(term, room)) return false;
      const isUsable = (point: Point): boolean =>
        this.isForeign(point) && fits(term, point.text) && !overlaps(term.word, point.text);
      const wrong = wrongPoints(nounGrammar(term.passage, term.at), this.neighbours, isUsable, 3);
      if (wrong.length === 3)
        this.draft.addBlank(
          term,
          wrong.map(({ text }) => text),
        );
      return wrong.length === 3;
    });
  }

  fillIn(lowestScore: number, room: Room): boolean {
    const terms = lowestScore < Score.FAIR ? termsOf(this.reading, lowestScore) : this.fairTerms;
    const term = terms.find((each) => each.score >= lowestScore && this.canBlank(each, room));
    if (term) this.draft.addBlank(term, []);
    return term !== undefined;
  }

  order(): boolean {
    const { draft } = this;
    for (const passage of this.reading.passages) {
      if (draft.quotes(passage) || draft.keepsSecret(passage)) continue;
      const words = passage.words.filter(
        (word) => !word.isFunction && !draft.isSpoiledBy(word.key),
      );
      const question = orderQuestion(words, this.dice);
      if (!question) continue;
      draft.add(question, passage, []);
      return true;
    }
    return false;
  }

  private canBlank(term: Term, room: Room): boolean {
    if (room === "OWN" && this.draft.quotes(term.passage)) return false;
    return !this.isInTitle(term.word.key, term.word.stem) && this.draft.canBlank(term);
  }

  /** "Parrotfish" is given away by "fish", and "fish" by "parrotfish". */
  private isInTitle(key: string, stem: string): boolean {
    if (this.reading.title.some((word) => word.key.includes(stem))) return true;
    return this.titleStems.some((each) => each.length > 3 && key.includes(each));
  }

  private strangersTo(word: string): string[] {
    const others = strangers(FAMILY_OF.get(word), this.ownStems);
    return others.filter((other) => !this.draft.isSpoiledBy(other));
  }

  /** A point takes its passage out of use, which must leave one to quote. */
  private leavesABlank({ passage }: Point): boolean {
    if (this.draft.keepsSecret(passage)) return true;
    return this.fairTerms.some(
      (term) =>
        term.passage !== passage && (this.draft.quotes(term.passage) || this.canBlank(term, "OWN")),
    );
  }

  /** Right and wrong points pass this same test, so that it tells nothing about which is which. */
  private isDiscreet({ stems, text }: Point): boolean {
    for (const stem of stems) if (this.titleStems.includes(stem)) return false;
    return !this.used.includes(text) && !this.draft.isSpoiledBy(text);
  }

  private readonly isOwn = (stem: string): boolean => this.ownStems.has(stem);

  private readonly isForeign = (point: Point): boolean =>
    sharedShare(point.stems, this.isOwn) <= 1 / 5 && this.isDiscreet(point);
}
