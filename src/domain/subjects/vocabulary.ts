import type { SchoolSubject } from "./codes.js";

/**
 * What each subject is about, in terms of one or two words. Each term stands under one subject.
 * A new tag needs no entry: it is learned from the talks that it shares with these terms.
 */
export const VOCABULARY: Readonly<Record<SchoolSubject, string>> = {
  ART: `art, artist, painting, painter, sculpture, drawing, photography, film, theater, dance,
    museum, fashion, graphic design`,
  CIVICS: `government, democracy, politics, law, justice, election, vote, citizen, human rights,
    activism, equality, racism, crime, court, protest, constitution`,
  ECONOMICS: `economics, economy, economist, business, money, finance, market, entrepreneur,
    investing, capitalism, poverty, trade, tax, bank, company, price, debt`,
  GEOGRAPHY: `geography, map, city, urban, population, continent, river, glacier, weather,
    earthquake, volcano, travel`,
  GEOPOLITICS: `geopolitics, international relations, global issues, foreign policy, diplomacy, war,
    military, terrorism, refugee, nuclear weapons, united nations`,
  HISTORY: `history, historian, ancient, medieval, century, empire, civilization, archaeology,
    slavery, king, queen, emperor, pharaoh, dynasty, BCE, world war, civil war, cold war`,
  LITERATURE: `literature, book, novel, fiction, poetry, poem, poet, playwright, Shakespeare, myth,
    mythology, storytelling, writing, read, speak, language, grammar, linguistics, word, rhetoric,
    metaphor`,
  MATHEMATICS: `math, mathematics, mathematical, mathematician, geometry, algebra, statistics,
    probability, equation, theorem, fractal, number, infinity, logic, riddle, puzzle, paradox`,
  MEDICINE: `medicine, medical, health, healthy, disease, illness, disorder, symptom, doctor,
    patient, surgery, drug, cancer, vaccine, human body, nutrition, diet, sleep, mental health,
    therapy, psychology, emotion, stress, happiness, mindfulness, relationships, parenting`,
  MUSIC: `music, musician, song, singer, composer, melody, jazz, opera, orchestra, piano, guitar,
    violin`,
  PHILOSOPHY: `philosophy, philosopher, philosophical, ethics, ethical, morality, moral, dilemma,
    free will, thought experiment, wisdom, consciousness, religion, faith`,
  PHYSICAL_EDUCATION: `sport, athlete, exercise, fitness, workout, olympic, soccer, football,
    basketball, swimming, marathon, yoga`,
  SCIENCE: `science, scientist, physics, chemistry, biology, astronomy, geology, ecology,
    neuroscience, genetics, evolution, cell, DNA, microbe, animal, plant, species, dinosaur, fossil,
    atom, molecule, particle, gravity, universe, planet, environment, climate change`,
  TECHNOLOGY: `technology, engineering, engineer, invention, machine, device, electricity, design,
    architecture, computer, software, data, internet, digital, robot, AI, artificial intelligence`,
};

/**
 * Tags come in clusters, so evidence piles up for a broad subject and not for a narrow one: a talk
 * on running has one tag for sport and four for health. These factors even that out.
 */
export const EMPHASIS: Readonly<Partial<Record<SchoolSubject, number>>> = {
  ART: 1.15,
  CIVICS: 0.85,
  GEOGRAPHY: 1.2,
  MATHEMATICS: 1.15,
  MUSIC: 1.15,
  PHILOSOPHY: 1.15,
  PHYSICAL_EDUCATION: 1.6,
  TECHNOLOGY: 1.15,
};
