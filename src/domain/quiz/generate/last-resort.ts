import { uniqueBy } from "../../collections.js";
import type { QuestionContent } from "../question.js";
import { type Dice, draw } from "./chance.js";
import type { Word } from "./vocabulary.js";
import { choice, trueOrFalse } from "./wording.js";

/** Asks which of two long words comes first, which needs no other talk and works in any language. */
export function orderQuestion(unquoted: Word[], dice: Dice): QuestionContent | null {
  const [a, b] = draw(
    uniqueBy(unquoted, (word) => word.key)
      .sort((a, b) => b.key.length - a.key.length)
      .slice(0, 3),
    2,
    dice,
  );
  if (!a || !b) return null;
  const text = `True or false? In the description, "${a.text}" comes before "${b.text}".`;
  return trueOrFalse(text, unquoted.indexOf(a) < unquoted.indexOf(b));
}

/** Questions that can be asked of any text at all, even of one that is all credits or signs. */
export function countingQuestions(description: string, dice: Dice): QuestionContent[] {
  const words = description.trim().split(/\s+/);
  const count = (what: string, right: number): QuestionContent => {
    const lowest = right - 5 * dice(4);
    const wrong = [0, 5, 10, 15].map((step) => lowest + step).filter((each) => each !== right);
    return choice(`How many ${what} does the description have?`, `${right}`, wrong.map(String), 5);
  };
  const different = new Set(words).size;
  const offered = different + dice(2);
  return [
    count("words", words.length),
    trueOrFalse(
      `True or false? The description has ${offered} different words.`,
      offered === different,
    ),
    count("characters other than spaces", [...words.join("")].length),
  ];
}
