import type { SchoolSubject } from "./codes.js";

/**
 * What each subject is about, in terms of one or two words. Each term stands under one subject.
 * The first is its name, as TED would tag it.
 * A new tag needs no entry: it is learned from the talks that it shares with these terms.
 */
export const VOCABULARY: Readonly<Record<SchoolSubject, string>> = {
  ART: `art, artist, painting, painter, sculpture, drawing, photography, photographer, museum,
    fashion, graphic design, typography, masterpiece, film, filmmaker, theater, dance, dancer,
    ballet, actor`,
  CIVICS: `government, democracy, politics, election, vote, voting, citizen, constitution,
    president, corruption, journalism, law, justice, justice system, crime, court, prison, police,
    lawyer, human rights, civil rights, activism, equality, racism, protest, feminism,
    discrimination`,
  ECONOMICS: `economics, economy, economist, money, finance, market, investing, capitalism, poverty,
    trade, tax, bank, price, debt, inflation, currency, income, wealth, business, entrepreneur,
    company, marketing, employee, workplace`,
  GEOGRAPHY: `geography, map, city, urban, urban planning, population, travel, continent, river,
    glacier, weather, earthquake, volcano, desert, natural disaster`,
  GEOPOLITICS: `geopolitics, international relations, global issues, foreign policy, diplomacy, war,
    military, terrorism, refugee, nuclear weapons, united nations, immigration`,
  HISTORY: `history, historian, ancient, ancient world, civilization, archaeology, archaeologist,
    pharaoh, BCE, empire, emperor, dynasty, roman, tomb, medieval, middle ages, century, slavery,
    king, queen, throne, colonial, revolt, rebellion, world war, civil war, cold war`,
  LITERATURE: `literature, literary, book, novel, novelist, fiction, playwright, Shakespeare,
    storytelling, writing, writer, read, poetry, poem, poet, spoken word, myth, mythology, legend,
    goddess, folklore, tale, language, grammar, linguistics, linguist, word, rhetoric, metaphor,
    speak, verb, sentence, translation`,
  MATHEMATICS: `math, mathematics, mathematical, mathematician, geometry, algebra, equation,
    theorem, fractal, number, infinity, symmetry, statistics, probability, graph, logic, riddle,
    puzzle, paradox, fallacy, game theory`,
  MEDICINE: `medicine, medical, health care, medical research, disease, illness, symptom, doctor,
    patient, surgery, drug, cancer, treatment, pain, public health, vaccine, pandemic, epidemic,
    infection, health, healthy, human body, nutrition, diet, sleep, pregnancy, mental health,
    therapy, depression, anxiety, disorder, stress, addiction, trauma, psychology, emotion,
    happiness, mindfulness, relationships, parenting`,
  MUSIC: `music, musical, musician, song, singer, composer, melody, rhythm, jazz, opera, orchestra,
    piano, guitar, violin`,
  PHILOSOPHY: `philosophy, philosopher, philosophical, ethics, ethical, morality, moral, dilemma,
    free will, thought experiment, wisdom, consciousness, religion, religious, faith, Buddhism,
    Christianity, Islam, atheism`,
  PHYSICAL_EDUCATION: `sport, athlete, exercise, fitness, workout, olympic, soccer, football,
    basketball, swimming, marathon, yoga`,
  SCIENCE: `science, scientist, physics, physicist, quantum, particle, gravity, atom, electron,
    relativity, chemistry, chemical, molecule, astronomy, universe, planet, galaxy, solar system,
    telescope, biology, genetics, gene, cell, DNA, microbe, bacteria, evolution, animal, plant,
    species, insect, dinosaur, fossil, biologist, neuroscience, neuron, brain, geology, ecology,
    ecosystem, ocean, environment, climate change, atmosphere`,
  TECHNOLOGY: `technology, engineering, engineer, invention, inventor, invent, machine, device,
    manufacturing, transportation, engine, electricity, battery, renewable energy, solar energy,
    nuclear energy, design, architecture, architect, infrastructure, product design, computer,
    software, data, internet, digital, algorithm, code, hacker, robot, AI, artificial intelligence,
    machine learning, drone`,
};

/**
 * Tags come in clusters, so evidence piles up for a broad subject and not for a narrow one: a talk
 * on running has one tag for sport and four for health. These factors even that out.
 */
export const EMPHASIS: Readonly<Partial<Record<SchoolSubject, number>>> = {
  ART: 1.15,
  CIVICS: 0.85,
  GEOGRAPHY: 1.2,
  LITERATURE: 1.1,
  MATHEMATICS: 1.3,
  MUSIC: 1.15,
  PHILOSOPHY: 1.15,
  PHYSICAL_EDUCATION: 1.6,
  SCIENCE: 0.85,
  TECHNOLOGY: 1.15,
};
