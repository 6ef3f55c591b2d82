// Word lists, written as `words` gives them: in lower case, with no apostrophes.

const setOf = (list: string): ReadonlySet<string> => new Set(list.trim().split(/\s+/));

/** Words after which a noun phrase begins. */
export const NOUN_OPENERS = setOf(`
  a an the his her its our their your my these those every some many of in on for from with by
  about into through like between among against without over across behind as`);

/** Words that come before a verb, and words that come after one. */
export const VERB_OPENERS = setOf("can could will would should might must we you they he she");
export const OBJECT_OPENERS = setOf("the a an us our their your his her its them");

/** Words that carry grammar rather than a subject. */
export const FUNCTION_WORDS = setOf(`
  ${[...NOUN_OPENERS].join(" ")} above actually after again ago all almost along already also
  although always am another any anyone anything anywhere are arent around at away back be because
  been before being below beneath beyond both but can cannot cant could couldnt despite did didnt
  do does doesnt doing done dont down during each either else enough even ever everyone everything
  everywhere far few had has hasnt have havent having he here heres hers herself hes him himself
  how however i if im including inside instead is isnt it itself ive just least less lets may maybe
  me might more most much must myself near neither never no nobody nor not nothing now off often
  once one ones only onto or and other others ours ourselves out outside own per perhaps quite
  rather really same she shes should shouldnt since so someone something sometimes soon still such
  than that thats them themselves then there theres they theyre theyve this though throughout to
  today together too toward towards under unless until up upon us using very via was wasnt we well
  were weve what whatever whats when where whether which while who whom whos whose why will within
  wont would yet you youd youll youre yours yourself yourselves youve two three four five six seven
  eight nine ten`);

/** Words of a blurb, and nouns so vague that a dozen others would do as well. */
export const VAGUE_WORDS = setOf(`
  ability account actionable actual advice amazing amount anecdotes answer answers approach area
  areas argument array aspect aspects audience author beautiful best better big billions bit brief
  call case certain challenge challenges chance charming cofounder collection combination
  compelling conclusion conversation couple course create creating curator current daily day days
  decade decades demo details different director dozens early effect effects effort efforts end
  entire everyday example examples excerpt experience experiences expert extraordinary face fact
  facts fascinating favorite fellow first form forms founder front fun funny future get glimpse
  good great guru handful happened happens heart help helpful hilarious host huge hundreds idea
  ideas impact importance important incredible insight insights inspiring installment intersection
  issue issues journey key kind kinds large last latest learn learned legend lesson lessons level
  life light list little lives long look lot lots make making master matter means message method
  methods midst millions mission moment moments moving nature need new next number onstage
  opportunities opportunity order overview own part parts past people percentage performance
  person personal perspective piece pioneer place places plan plans point possibilities
  possibility possible potential power powerful practical present presentation prize problem
  problems process profound project question questions quick range real reason reasons recent
  remarkable rendition researcher result results right role sample say says search sense series
  set short simple single small solution solutions sort stage start step steps stories story
  strategies strategy stuff stunning surprising take takeaways tale talk talks ted terms thing
  things think thoughts thousands time times tips tool tools topic tour true type types
  understanding unexpected unique use useful variety various vast version view vision wake want
  way ways whole wide winner wonderful work works world year years`);

export const IRREGULAR_PLURALS = setOf("children women men bacteria fungi mice teeth feet");

/** What a description says that a speaker does. */
export const REPORTING_VERBS = setOf(`
  addresses advocates analyzes argues asks breaks calls celebrates challenges charts confronts
  considers debunks delivers delves demonstrates demos describes details digs discusses dissects
  dives encourages envisions examines explains explores exposes gives highlights illustrates
  imagines introduces investigates invites lays looks makes maps offers outlines performs points
  presents previews proposes reads recalls recounts reflects reminds retells reveals shares sheds
  showcases shows speaks suggests surveys tackles takes talks tells tours traces uncovers unpacks
  unveils urges walks warns`);

/** Equal for most forms of a word and its close kin: "city" and "cities", "biology" and "biologist". */
export function stemOf(word: string): string {
  return word.replace(/(?<=.{3})(?:ies|ied|ing|ed|es|(?<!s)s|e|y)$/, "").slice(0, 5);
}

/** Whether two stems are of one word, as those of "obese" and "obesity" are. */
export function areKin(a: string, b: string): boolean {
  if (a.length === b.length) return a === b;
  return a.length > 3 && b.length > 3 && a[0] === b[0] && (a.startsWith(b) || b.startsWith(a));
}
