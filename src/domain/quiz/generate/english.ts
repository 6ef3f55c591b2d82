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
  ability account action actionable actions actual advice amazing amount anecdotes angle answer
  answers approach area areas argument array aspect aspects attention audience author background
  basics beautiful beauty beginning benefit benefits best better big billions bit blueprint brief
  brighter brilliance call capacity case certain challenge challenges chance chances charge
  charming choice choices circumstances clues cofounder collection combination common compelling
  concept concepts conclusion condition conditions connection connections consequences context
  contribution conversation conversations core couple course craft create creating creatures
  curator current daily day days decade decades demo details difference differences different
  difficult director dozens early easier easy edge effect effects effort efforts element elements
  end entire era essence everyday example examples excerpt experience experiences expert
  extraordinary eyes face fact factor factors facts fascinating favorite feat feet fellow field
  findings first flow force form forms founder framework front fun function funny future gap get
  gift glimpse glory goal goals going good great ground guru hand handful hands happened happens
  hard harder heart help helpful hilarious host huge humanity hundreds idea ideas impact
  implications importance important impossible incredible individuals information insight insights
  inspiration inspiring installment interaction interactions intersection interview issue issues
  journey key keys kind kinds large last latest leap learn learned legend lesson lessons level
  life lifetime light limits link list little lives long look lot lots make making manifesto
  master matter means mess message method methods midst millions mission model moment moments
  moving mysteries mystery nature need new news next normal notion number objects ode onstage
  opportunities opportunity option options order outcome outcomes overview own part parts past
  path people percentage performance person personal perspective piece pioneer place places plan
  plans platform plea point possibilities possibility possible potential power powerful practical
  practice presence present presentation primer principle principles prize problem problems
  process profound project promise purpose pursuit question questions quick quirky range real
  reality reason reasons recent remarkable rendition researcher response rest result results right
  rise road roadmap role roles room route sample say says scale scene scenes scratch search second
  secret secrets sense series session set short significance simple single situation situations
  size slideshow small solution solutions sort source stage start state step steps stories story
  strategies strategy stuff stunning style subject success surprising table take takeaways tale
  talk talks team technique techniques ted terms thing things think third thoughts thousands time
  timeline times tips tool toolkit tools topic touch tour trend tribute trick tricks true truth
  type types understanding unexpected unique unknown upbeat upside urgency use useful value
  variety various vast version view views vision voices wake want way ways weird whole wide winner
  wisdom wonder wonderful wonders work works world worse year years`);

/** What a description says that a speaker does. */
export const REPORTING_VERBS = setOf(`
  addresses advocates analyzes announces argues asks breaks calls celebrates challenges charts
  chronicles compares confronts considers contends debunks defines delivers delves demonstrates
  demos describes details digs discusses dispels dissects dives documents emphasizes encourages
  envisions examines explains explores exposes gives highlights identifies illustrates imagines
  introduces investigates invites lays lists looks makes maps offers outlines paints performs
  points ponders predicts presents previews proposes provides questions reads recalls recounts
  reflects relates reminds reports retells reveals reviews says shares sheds showcases shows sings
  sketches speaks suggests surveys tackles takes talks tells tours traces tracks uncovers unpacks
  unravels unveils urges walks warns weaves wonders`);

/** Equal for most forms of a word and its close kin: "city" and "cities", "biology" and "biologist". */
export function stemOf(word: string): string {
  return word.replace(/(?<=.{3})(?:ies|ied|ing|ed|es|(?<!s)s|e|y)$/, "").slice(0, 5);
}

/** Whether two stems are of one word, as those of "obese" and "obesity" are. */
export function areKin(a: string, b: string): boolean {
  if (a.length === b.length) return a === b;
  return a.length > 3 && b.length > 3 && a[0] === b[0] && (a.startsWith(b) || b.startsWith(a));
}
