import { readLines, resolveFiles, splitLines } from "../../../formats";
import { zeroCounters } from "../../../runs/metrics";
import type { Session } from "../../../sql/api/session";

/** Each ends with what an apostrophe leaves of its contractions, such as the `ll` of `we'll`. */
const BUILT_IN = new Map([
  ["none", ""],
  [
    "english",
    `a an the this that these those some any each every all both either neither few more most other such no own same
    i me my mine myself we us our ours ourselves you your yours yourself yourselves he him his himself she her hers
    herself it its itself they them their theirs themselves who whom whose which what
    am is are was were be been being have has had having do does did doing can could may might must shall should
    will would cannot
    about above across after against along among around as at before behind below between by down during for from
    in into of off on onto out over through to toward towards under until up upon with within without
    and or but nor so yet if because although though while whether unless than
    again also here there then now once only just not too very how when where why
    i'm i've i'll i'd you're you've you'll you'd he's she's it's we're we've we'll they're they've they'll that's
    there's don't doesn't didn't isn't aren't wasn't weren't hasn't haven't hadn't can't won't couldn't shouldn't wouldn't
    d ll m re s t ve don doesn didn isn aren wasn weren hasn haven hadn couldn shouldn wouldn`,
  ],
  [
    "french",
    `le la les un une des du de au aux ce cet cette ces mon ma mes ton ta tes son sa ses notre nos votre vos leur leurs
    quel quelle quels quelles chaque tout toute tous toutes même mêmes autre autres
    je me moi tu te toi il elle on se soi lui nous vous ils elles eux y en
    qui que quoi dont où ceci cela ça celui celle ceux celles
    être suis es est sommes êtes sont étais était étions étiez étaient été étant sera seront serait seraient soit
    soient fut avoir ai as a avons avez ont avais avait avions aviez avaient eu ayant aura auront aurait auraient ait
    à après avant avec chez contre dans depuis entre par parmi pendant pour sans selon sous sur vers
    et ou mais donc or ni car si comme quand lorsque puisque parce
    ne pas plus moins très trop aussi alors ainsi encore déjà ici là puis
    c'est n'est s'est qu'il qu'elle qu'on d'un d'une j'ai
    c d j l m n s t qu jusqu lorsqu puisqu`,
  ],
]);

export const STOP_WORD_LISTS = ["none", "english", "french"] as const;

/** A file is read on the driver, so that its bytes count in no total. `#` starts a comment line. */
export function stopWords(session: Session, listOrFile: string): Set<string> {
  const text =
    BUILT_IN.get(listOrFile) ??
    linesOf(session, listOrFile)
      .filter((line) => !/^\s*#/.test(line))
      .join("\n");
  // A text may have either apostrophe, and its accents on their letters or after them.
  const spellings = [text.replaceAll("’", "'"), text.replaceAll("'", "’")].flatMap((each) => [
    each.normalize("NFC"),
    each.normalize("NFD"),
  ]);
  return new Set(
    [text, ...spellings]
      .join("\n")
      .toLowerCase()
      .match(/[^\s,]+/g),
  );
}

function linesOf(session: Session, path: string): string[] {
  return splitLines(resolveFiles(path), 1)
    .flat()
    .flatMap((range) => [
      ...readLines(range, zeroCounters(), ({ message, place }) => session.warn(message, place)),
    ]);
}
