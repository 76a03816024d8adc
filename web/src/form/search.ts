import { fold } from "../i18n/format";
import type { Option } from "./controls";

/** Without Arabic's "the" and "and the", which are written as part of a word. */
const wordsOf = (text: string) =>
  fold(text)
    .split(/[^\p{L}\p{N}]+/u)
    .map((word) => word.replace(/^و?ال(?=...)/, ""))
    .filter(Boolean);

/** A whole word counts most, then the start of one, then a word with an ending such as a plural's, then any part. */
function likeness(typed: string, word: string) {
  if (word === typed) return 4;
  if (word.startsWith(typed)) return 3;
  if (word.length >= 4 && typed.startsWith(word) && typed.length <= word.length + 2) return 2;
  return typed.length >= 3 && word.includes(typed) ? 1 : 0;
}

/**
 * The options that what was typed fits, best first. If none has every word, as with "coffee shop", those with its rarer
 * words come first.
 */
export function search(options: Option[], typed: string) {
  const wanted = wordsOf(typed);
  if (wanted.length === 0) return options;
  const rated = options.map((option) => {
    const text = `${option.label} ${option.hint ?? ""} ${option.words ?? ""}`;
    const words = wordsOf(text);
    const likes = wanted.map((typed) => Math.max(0, ...words.map((word) => likeness(typed, word))));
    // Vietnamese words are short, and differ by their accents and their neighbours.
    const isPhrase = ` ${text.toLowerCase()} `.includes(` ${typed.trim().toLowerCase().normalize()} `);
    return { option, likes, bonus: Number(isPhrase) + Number(words.join(" ").includes(wanted.join(" "))) };
  });
  const rarity = wanted.map((_, index) => 1 / Math.max(1, rated.filter(({ likes }) => likes[index]).length));
  const whole = rated.filter(({ likes }) => likes.every(Boolean));
  return (whole.length > 0 ? whole : rated)
    .map(({ option, likes, bonus }) => ({
      option,
      score: likes.reduce((sum, like, index) => sum + like * (rarity[index] ?? 0), 0) * (1 + bonus),
    }))
    .filter(({ score }) => score > 0)
    .sort((one, other) => other.score - one.score)
    .map(({ option }) => option);
}
