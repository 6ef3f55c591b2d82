import { SUBJECT_LABELS } from "../src/domain/subjects/codes.js";
import type { SubjectResolvers } from "./generated.js";

export const Subject: SubjectResolvers = {
  id: (code) => code,
  code: (code) => code,
  label: (code, { locale }) => SUBJECT_LABELS[code][/^it(?:[-_]|$)/i.test(locale) ? "it" : "en"],
};
