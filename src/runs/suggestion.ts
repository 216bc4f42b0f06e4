import { closest, distance } from "fastest-levenshtein";

const MOST_LISTED = 20;

/** The sentence that follows "unknown name": the likely meaning of a misspelling, or else the choices. */
export function suggest(name: string, choices: readonly string[]): string {
  if (choices.length === 0) return "There are none.";
  const folded = choices.map((choice) => choice.toLowerCase());
  const nearest = swapped(name.toLowerCase(), folded) ?? closest(name.toLowerCase(), folded);
  const edits = distance(name.toLowerCase(), nearest);
  if (edits <= 2 && edits < name.length) return `Did you mean "${choices[folded.indexOf(nearest)]!}"?`;
  const more = choices.length > MOST_LISTED ? ", …" : ".";
  return `Choose from: ${choices.slice(0, MOST_LISTED).join(", ")}${more}`;
}

/** Two letters typed in the wrong order are one slip, though two edits: "cuont" is "count" sooner than "cot". */
function swapped(name: string, choices: readonly string[]): string | undefined {
  if (choices.includes(name)) return name;
  return choices.find((choice) => {
    if (choice.length !== name.length) return false;
    let at = 0;
    while (choice[at] === name[at]) at++;
    return choice === name.slice(0, at) + name.charAt(at + 1) + name.charAt(at) + name.slice(at + 2);
  });
}
