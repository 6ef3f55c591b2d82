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
  eight nine ten de`);

/** Words of a blurb, and nouns so vague that a dozen others would do as well. */
export const VAGUE_WORDS = setOf(`
  ability account advice amazing answer answers approach area areas array aspect aspects audience
  amount beautiful best better big bit brief call case chance charming collection conversation
  couple course curator day days decade decades demo details dozens effort efforts end example
  examples excerpt experience experiences fact facts fascinating favorite fellow first form forms
  fun funny future get glimpse good great handful help host hundreds idea ideas importance insight
  insights inspiring issue issues journey key kind kinds last learn lesson lessons level life list
  lives look lot lots make making matter means millions billions thousands mission moment moments
  need new next number onstage overview part parts people person personal perspective piece place
  places point possible potential powerful presentation prize problem problems process project
  question questions range reason reasons result results right role say says sense series set
  simple sort stage step steps stories story stuff surprising take talk talks ted thing things think
  thoughts time times tips topic tour type types use variety version view vision want way ways
  winner work works world year years ways whole real true own different certain various important
  incredible remarkable extraordinary powerful wonderful unique unexpected stunning hilarious
  moving profound compelling quick short long little small large huge vast wide entire recent
  latest past current early single actual practical actionable helpful useful everyday daily
  conclusion solution solutions search light power impact effect effects challenge challenges
  strategy strategies method methods plan plans tool tools rendition performance understanding
  opportunity opportunities possibility possibilities face heart front order terms midst wake host
  author founder cofounder expert researcher director anecdotes glimpse takeaways sample`);

/** What a description says that a speaker does. */
export const REPORTING_VERBS = setOf(`
  argues asks breaks calls celebrates challenges charts considers debunks demonstrates demos
  describes details digs discusses dives encourages examines explains explores highlights
  illustrates imagines introduces investigates invites lays looks makes offers outlines performs
  presents proposes recounts reflects reminds reveals shares sheds shows suggests takes talks
  teaches tells traces uncovers unpacks unveils urges walks warns`);

/** Equal for most forms of a word and its close kin: "city" and "cities", "biology" and "biologist". */
export function stemOf(word: string): string {
  return word.replace(/(?<=.{3})(?:ies|ied|ing|ed|es|(?<!s)s|e|y)$/, "").slice(0, 5);
}
