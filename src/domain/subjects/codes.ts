/** The school subjects, and last the code for a talk that fits none of them. */
export const SUBJECT_CODES = [
  "ART",
  "CIVICS",
  "ECONOMICS",
  "GEOGRAPHY",
  "GEOPOLITICS",
  "HISTORY",
  "LITERATURE",
  "MATHEMATICS",
  "MEDICINE",
  "MUSIC",
  "PHILOSOPHY",
  "PHYSICAL_EDUCATION",
  "SCIENCE",
  "TECHNOLOGY",
  "INTERDISCIPLINARY",
] as const;
export type SubjectCode = (typeof SUBJECT_CODES)[number];

export type SchoolSubject = Exclude<SubjectCode, "INTERDISCIPLINARY">;
export const SCHOOL_SUBJECTS: readonly SchoolSubject[] = SUBJECT_CODES.filter(
  (code) => code !== "INTERDISCIPLINARY",
);

export const SUBJECT_LABELS: Readonly<Record<SubjectCode, { en: string; it: string }>> = {
  ART: { en: "Art", it: "Arte" },
  CIVICS: { en: "Civics", it: "Educazione civica" },
  ECONOMICS: { en: "Economics", it: "Economia" },
  GEOGRAPHY: { en: "Geography", it: "Geografia" },
  GEOPOLITICS: { en: "Geopolitics", it: "Geopolitica" },
  HISTORY: { en: "History", it: "Storia" },
  LITERATURE: { en: "Literature", it: "Letteratura" },
  MATHEMATICS: { en: "Mathematics", it: "Matematica" },
  MEDICINE: { en: "Medicine", it: "Medicina" },
  MUSIC: { en: "Music", it: "Musica" },
  PHILOSOPHY: { en: "Philosophy", it: "Filosofia" },
  PHYSICAL_EDUCATION: { en: "Physical education", it: "Educazione fisica" },
  SCIENCE: { en: "Science", it: "Scienze" },
  TECHNOLOGY: { en: "Technology", it: "Tecnologia" },
  INTERDISCIPLINARY: { en: "Interdisciplinary", it: "Interdisciplinare" },
};
