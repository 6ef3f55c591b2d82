import { fold } from "../../text.js";
import type { QuestionContent, QuestionKind } from "../question.js";
import type { Passage } from "./reading.js";
import type { Term } from "./terms.js";
import { fillIn, PHRASING, pickWord } from "./wording.js";

const holds = (passage: Passage, stem: string): number => {
  let count = 0;
  for (const word of passage.words) if (word.key.includes(stem)) count++;
  return count;
};

/** A quiz in the making, which keeps its questions from answering each other. */
export class Draft {
  readonly kinds = new Set<QuestionKind>();
  private readonly unquoting: QuestionContent[] = [];
  private readonly blanks: { term: Term; wrong: string[] }[] = [];
  /** Passages that hold an answer, so that no question may quote them. */
  private readonly secret: Passage[] = [];
  /** Stems of answers, which nothing else may show. */
  private readonly hidden: string[] = [];
  /** What a viewer sees, folded, apart from the quoted passages. */
  private shown = PHRASING;

  get size(): number {
    return this.unquoting.length + this.blanks.length;
  }

  quotes(passage: Passage): boolean {
    return this.blanks.some(({ term }) => term.passage === passage);
  }

  keepsSecret(passage: Passage): boolean {
    return this.secret.includes(passage);
  }

  shows(stem: string): boolean {
    return this.shown.includes(stem) || this.blanks.some(({ term }) => holds(term.passage, stem));
  }

  /** Whether a text holds another question's answer, in any form. */
  isSpoiledBy(text: string): boolean {
    if (this.hidden.length === 0) return false;
    const folded = fold(text);
    return this.hidden.some((stem) => folded.includes(stem));
  }

  canBlank({ passage, word, at }: Term): boolean {
    if (this.keepsSecret(passage) || this.shown.includes(word.stem)) return false;
    if (holds(passage, word.stem) > 1) return false;
    if (!this.quotes(passage) && this.hidden.some((stem) => holds(passage, stem))) return false;
    return this.blanks.every(({ term }) =>
      term.passage === passage ? Math.abs(term.at - at) > 1 : !holds(term.passage, word.stem),
    );
  }

  /** With no wrong options, the blank is to be filled in. */
  addBlank(term: Term, wrong: string[]): void {
    this.blanks.push({ term, wrong });
    this.kinds.add(wrong.length > 0 ? "MULTIPLE_CHOICE" : "FILL_IN");
    this.hidden.push(term.word.stem);
    this.shown += ` ${wrong.join(" ").toLowerCase()}`;
  }

  /** Adds a question that quotes nothing, whose answer is in this passage and these stems. */
  add(question: QuestionContent, passage: Passage, stems: string[]): void {
    this.unquoting.push(question);
    this.kinds.add(question.kind);
    this.secret.push(passage);
    this.hidden.push(...stems);
    const text = `${question.text} ${question.options.join(" ")}`;
    this.shown += ` ${fold(text)}`;
  }

  /** The questions, easiest first. */
  finish(): QuestionContent[] {
    const terms = this.blanks.map(({ term }) => term);
    const blanks = this.blanks.map(({ term, wrong }) =>
      wrong.length > 0 ? pickWord(term, wrong, terms) : fillIn(term, terms),
    );
    return [...this.unquoting, ...blanks].sort((a, b) => a.difficulty! - b.difficulty!);
  }
}
