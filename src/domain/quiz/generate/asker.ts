import { type Dice, diceOf } from "./chance.js";
import { Draft } from "./draft.js";
import { areKin } from "./english.js";
import { FAMILY_OF, PROFESSION_WORDS } from "./families.js";
import { orderQuestion } from "./last-resort.js";
import type { Library } from "./library.js";
import { areAlike, isHeadNoun } from "./nouns.js";
import {
  fits,
  overlap,
  sharedShare,
  WRONG_OPTIONS,
  wrongMembers,
  wrongNouns,
  wrongPoints,
} from "./options.js";
import { type Point, pointsOf } from "./points.js";
import type { Reading } from "./reading.js";
import { endsPhrase, standsAlone, type Term, termsOf } from "./terms.js";
import type { Word } from "./vocabulary.js";
import { judgePoint, pickPoint, pickProfession } from "./wording.js";

/** Scores of terms to blank. */
export const Score = { GOOD: 3.4, FAIR: 2.2, POOR: 1, ANY: -Infinity } as const;

/** How many words must lie between two blanks of one passage. */
export const Room = { OWN: Infinity, APART: 7, CLOSE: 1 } as const;

/** Room for "biologist and TED Fellow" before a name. */
const BYLINE = 4;
const MOST_IN_TITLE = 3;

/** The ways to ask about one talk. Each adds a question to the draft if it can, and says so. */
export class Asker {
  readonly draft = new Draft();
  readonly dice: Dice;
  private readonly fairTerms: Term[];
  private readonly titleStems: string[] = [];
  private readonly description: string;
  private allTerms: Term[] | undefined;
  private nearest: Reading[] | undefined;
  private readonly used: string[] = [];

  constructor(
    private readonly reading: Reading,
    private readonly library: Library,
  ) {
    const { talk, title } = reading;
    this.description = (talk.description ?? "").toLowerCase();
    this.dice = diceOf(`${talk.id} ${this.description.length}`);
    this.fairTerms = termsOf(reading, Score.FAIR);
    for (const word of title) if (!word.isFunction) this.titleStems.push(word.stem);
  }

  /** Sets one of the talk's points among those of other talks, or has one of the two judged. */
  point(forms: readonly Point["form"][], kind: "MULTIPLE_CHOICE" | "TRUE_FALSE"): boolean {
    const { draft } = this;
    const count = kind === "TRUE_FALSE" ? 1 : WRONG_OPTIONS;
    for (const right of pointsOf(this.reading)) {
      if (!forms.includes(right.form) || draft.quotes(right.passage)) continue;
      // A claim to judge may share words with the title if the false one shares about as many.
      const inTitle = this.countInTitle(right);
      if (inTitle > (count === 1 && right.form !== "TOPIC" ? MOST_IN_TITLE : 0)) continue;
      if (this.isTaken(right.text) || !this.leavesABlank(right)) continue;
      if (sharedShare(right.stems, (stem) => draft.shows(stem)) > 1 / 4) continue;
      const isUsable = (point: Point): boolean =>
        Math.min(2, this.countInTitle(point)) === Math.min(2, inTitle) &&
        sharedShare(point.stems, this.isOwn) <= 1 / 5 + inTitle / point.stems.length &&
        this.isFresh(point.text);
      const wrong = wrongPoints(right.grammar, this.neighbours, isUsable, count);
      if (wrong.length < count) continue;
      this.used.push(right.text, ...wrong.map(({ text }) => text));
      const isTrue = this.dice(2) === 0;
      const question =
        count > 1 ? pickPoint(right, wrong) : judgePoint(isTrue ? right : wrong[0]!, isTrue);
      draft.add(question, right.passage, right.form === "TOPIC" ? right.stems : []);
      return true;
    }
    return false;
  }

  /** Asks for the word before the speaker's name, as in "biologist Ann Lee". */
  profession(): boolean {
    const { passages, speaker } = this.reading;
    for (const passage of passages) {
      const named = passage.words.indexOf(speaker[0]!);
      const byline = passage.words.slice(Math.max(0, named - BYLINE), Math.max(0, named));
      const word = byline.findLast(({ key }) => PROFESSION_WORDS.has(key));
      if (!word) continue;
      if (this.isInTitle(word) || this.draft.shows(word.stem)) return false;
      const wrong = wrongMembers(
        FAMILY_OF.get(word.key)!,
        this.isOwn,
        (other) => this.isFresh(other),
        this.dice,
      );
      if (wrong.length < WRONG_OPTIONS) return false;
      this.draft.add(pickProfession(word.key, wrong), passage, [word.stem]);
      return true;
    }
    return false;
  }

  /** A blank whose options are of one family, such as countries. */
  familyBlank(room: number): boolean {
    if (!this.reading.isEnglish) return false;
    return this.fairTerms.some((term) => {
      const { family } = term.word;
      if (!family || !standsAlone(term) || !this.canBlank(term, room)) return false;
      const isUsable = (other: string): boolean => fits(term, other) && this.isFresh(other);
      return this.offer(term, wrongMembers(family, this.isOwn, isUsable, this.dice));
    });
  }

  /** A blank whose options are key nouns of talks on a like subject. */
  nounBlank(lowestScore: number, room: number): boolean {
    return this.terms(lowestScore).some((term) => {
      const { passage, at, word } = term;
      const isNoun =
        lowestScore < Score.FAIR
          ? word.usage.nounness > 0.5 && endsPhrase(term)
          : isHeadNoun(passage, at);
      if (!isNoun || word.isCapital || term.score < lowestScore) return false;
      if (!this.canBlank(term, room)) return false;
      return this.offer(
        term,
        wrongNouns(this.neighbours, (noun) => this.canReplace(term, noun)),
      );
    });
  }

  fillIn(lowestScore: number, room: number): boolean {
    const terms = this.terms(lowestScore);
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

  private canBlank(term: Term, room: number): boolean {
    if (this.draft.distanceToBlank(term) < room) return false;
    return !this.isInTitle(term.word) && this.draft.canBlank(term);
  }

  /** "Parrotfish" is given away by "fish", "fish" by "parrotfish", and "jail" by "prison". */
  private isInTitle(word: Word): boolean {
    const { key, stem } = word;
    if (this.reading.title.some((each) => each.key.includes(stem) || overlap(word, each)))
      return true;
    return this.titleStems.some((each) => each.length > 3 && key.includes(each));
  }

  private terms(lowestScore: number): Term[] {
    if (lowestScore >= Score.FAIR) return this.fairTerms;
    return (this.allTerms ??= termsOf(this.reading, Score.ANY));
  }

  private get neighbours(): Reading[] {
    return (this.nearest ??= this.reading.isEnglish ? this.library.neighboursOf(this.reading) : []);
  }

  private offer(term: Term, wrong: string[]): boolean {
    if (wrong.length === WRONG_OPTIONS) this.draft.addBlank(term, wrong);
    return wrong.length === WRONG_OPTIONS;
  }

  private canReplace(term: Term, noun: Word): boolean {
    if (!areAlike(term.word, noun) || overlap(term.word, noun) || this.isOwn(noun.stem))
      return false;
    return fits(term, noun.text) && this.isFresh(noun.text);
  }

  /** A point takes its passage out of use, which must leave one to quote. */
  private leavesABlank({ passage, form, stems }: Point): boolean {
    const { draft } = this;
    return this.fairTerms.some((term) => {
      if (term.passage === passage) return false;
      if (form === "TOPIC" && term.passage.words.some(({ stem }) => stems.includes(stem)))
        return false;
      return draft.quotes(term.passage) || this.canBlank(term, Room.OWN);
    });
  }

  private countInTitle({ stems }: Point): number {
    let count = 0;
    for (const stem of stems) {
      for (const other of this.titleStems) if (areKin(stem, other)) count++;
    }
    return count;
  }

  private isTaken(text: string): boolean {
    return this.used.includes(text) || this.draft.isSpoiledBy(text);
  }

  /** A wrong option must not be in the description at all, not even in its credits. */
  private isFresh(text: string): boolean {
    return !this.isTaken(text) && !this.description.includes(text.toLowerCase());
  }

  private readonly isOwn = (stem: string): boolean => {
    for (const { words } of this.reading.passages) {
      for (let at = 0; at < words.length; at++) if (words[at]!.stem === stem) return true;
    }
    return this.titleStems.includes(stem);
  };
}
