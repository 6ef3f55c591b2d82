/**
 * Words of one type, any of which can stand in another's place in a sentence. A slash joins words
 * that overlap in meaning: only the first is offered as a wrong option, and never for the others.
 */
const PROFESSIONS = [
  "biologist/ecologist/zoologist/primatologist/geneticist/microbiologist/entomologist/botanist physicist/astrophysicist/astronomer/cosmologist chemist/biochemist geologist/oceanographer/glaciologist mathematician/statistician neuroscientist/psychologist/psychiatrist archaeologist/paleontologist/anthropologist engineer/roboticist/inventor/technologist",
  "economist historian philosopher/ethicist sociologist linguist lawyer/attorney journalist/reporter diplomat/politician activist/advocate/organizer futurist/strategist entrepreneur/investor",
  "poet/novelist/writer/author architect/designer photographer musician/composer/singer/pianist/violinist/cellist/guitarist filmmaker painter/artist/illustrator/cartoonist/sculptor dancer/choreographer comedian/actor magician",
];

const COUNTED = [
  ...PROFESSIONS,
  "doctor/physician/surgeon/pediatrician nurse teacher/educator/professor farmer soldier/veteran athlete pilot/astronaut chef judge",
  "student patient voter/citizen customer/consumer employee/worker refugee/immigrant/migrant prisoner/inmate tourist volunteer",
  "mother/mom father/dad grandmother grandfather brother sister daughter son cousin",
  "school/classroom/university/college hospital/clinic prison/jail museum library factory office church restaurant laboratory/lab airport",
  "ocean/sea forest/rainforest/jungle desert river lake mountain/volcano glacier cave island wetland",
  "elephant whale/dolphin chimpanzee/ape/monkey/primate/bonobo/gorilla dog/wolf cat/lion/tiger horse cow rat shark penguin/bird/crow frog dinosaur turtle",
  "bee/honeybee ant/termite mosquito spider butterfly/moth beetle worm cockroach",
  "lung kidney liver muscle bone stomach",
  "gene/genome/chromosome protein/enzyme hormone neuron microbe/virus/pathogen/parasite antibody vitamin",
  "exoplanet galaxy asteroid/meteorite comet star/supernova",
  "car/truck/automobile airplane/plane/jet bicycle/bike boat/ship rocket/spacecraft submarine helicopter",
  "computer/laptop phone/smartphone/cellphone robot/drone camera satellite telescope microscope sensor laser battery",
  "film/movie/documentary book/novel/memoir poem song/album photograph/photo/portrait sculpture map cartoon/comic",
  "earthquake flood/tsunami hurricane/storm/tornado drought/famine wildfire epidemic/pandemic/outbreak",
  "vaccine antibiotic painkiller/opioid antidepressant transplant",
  "government company/corporation/business/startup charity/nonprofit army newspaper university",
  "election/referendum war/battle protest/revolution recession trial",
];

const UNCOUNTED = [
  "Africa Asia Europe Antarctica Australia",
  "China India Japan Pakistan Afghanistan Bangladesh Indonesia Nepal Vietnam Cambodia Thailand Singapore",
  "Kenya Nigeria Ghana Uganda Rwanda Ethiopia Tanzania Somalia Liberia Malawi Zimbabwe Sudan",
  "France Germany Italy Spain Greece Sweden Norway Finland Denmark Iceland Russia England/Britain Ireland",
  "Brazil Mexico Canada Peru Chile Colombia Argentina Haiti Cuba Ecuador",
  "Egypt Iran Iraq Syria Israel Yemen Lebanon Libya Tunisia",
  "London Paris Rome Berlin Tokyo Beijing Shanghai Mumbai Nairobi Cairo Athens Amsterdam",
  "Chicago Boston Detroit Seattle Baltimore Philadelphia Atlanta",
  "California Texas Alaska Florida Hawaii Louisiana",
  "Mars Venus Jupiter Saturn Neptune Pluto",
  "Chinese Indian Japanese French German Russian Italian Spanish British/English Greek Roman Egyptian Brazilian Mexican Canadian Kenyan Nigerian",
  "Google/YouTube Facebook/Instagram Twitter Microsoft Wikipedia",
  "cancer/leukemia malaria HIV/AIDS diabetes Ebola polio tuberculosis cholera smallpox asthma",
  "depression anxiety/stress/PTSD schizophrenia/psychosis autism dementia addiction insomnia epilepsy",
  "physics/astronomy/cosmology/astrophysics biology/genetics/ecology/neuroscience chemistry mathematics/math/geometry/statistics economics psychology philosophy geology archaeology/anthropology",
  "music/jazz/opera poetry/literature/fiction/poems photography architecture theater/comedy cinema/animation fashion",
  "education healthcare/medicine agriculture/farming transportation journalism tourism banking/finance manufacturing advertising/marketing politics religion",
  "poverty/inequality/hunger/homelessness racism/discrimination/prejudice/sexism corruption violence/terrorism/crime/extremism pollution unemployment censorship/surveillance slavery",
  "grief/sadness anger/rage shame/guilt loneliness/isolation boredom jealousy/envy",
  "empathy/compassion/kindness/generosity courage/bravery/resilience curiosity creativity/imagination patience humility honesty gratitude humor/wit optimism",
  "freedom/liberty/democracy justice/equality/fairness/equity privacy prosperity/wealth peace/security/safety transparency/accountability diversity",
  "oxygen hydrogen nitrogen carbon/methane helium",
  "plastic steel/metal/iron wood/timber/bamboo glass silk/cotton clay/mud rubber",
  "meat/beef sugar/chocolate rice wheat/bread coffee milk/cheese corn salt",
  "gravity electricity magnetism radiation",
  "economic/financial political cultural/social environmental/ecological religious/spiritual legal military technological/scientific medical",
  "violin/viola piano guitar cello flute trumpet",
  "soccer/football basketball baseball tennis chess",
];

/** The overlapping words of each member of a family. */
export type Family = readonly (readonly string[])[];

const parse = (line: string): Family => line.split(" ").map((member) => member.split("/"));

const plural = (noun: string): string =>
  noun
    .replace(/(?<=[^aeiou])y$/, "ie")
    .replace(/(?<=l)f$/, "ve")
    .replace(/(?<=s|(?<!stoma)ch|ito|ano|ado)$/, "e") + "s";

const FAMILIES: readonly Family[] = [
  ...[...COUNTED, ...UNCOUNTED].map(parse),
  ...COUNTED.map((line) => parse(line).map((member) => member.map(plural))),
];

export const PROFESSION_WORDS: ReadonlySet<string> = new Set(PROFESSIONS.flatMap(parse).flat());

export const FAMILY_OF: ReadonlyMap<string, Family> = new Map(
  FAMILIES.toReversed().flatMap((family) => family.flat().map((word) => [word, family] as const)),
);
