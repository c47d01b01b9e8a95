// Which choices a search finds, best first.
(() => {
  "use strict";

  // Without accents or case, and with hiragana as katakana.
  /** @param {string} text */
  const plain = (text) =>
    text
      .normalize("NFKD")
      .replace(/[\u0300-\u036f.]/g, "")
      .replace(/[ぁ-ゖ]/g, (kana) => String.fromCharCode(kana.charCodeAt(0) + 0x60))
      .toLowerCase()
      .trim();
  /** @type {(text: string) => string[]} */
  const wordsOf = (text) => plain(text).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

  /** @type {(choice: Choice, typed: string) => number} */
  function rankOf({ label, codes = [], words = "", hint = "" }, typed) {
    const [wanted, parts] = [plain(typed), wordsOf(typed)];
    /** @param {string} text */
    const startsWordsOf = (text) => parts.every((part) => wordsOf(text).some((word) => word.startsWith(part)));
    return [
      () => codes.map(plain).includes(wanted),
      () => plain(label) === wanted,
      () => plain(label).startsWith(wanted),
      () => startsWordsOf(label),
      () => startsWordsOf(`${label} ${words}`),
      () => parts.every((part) => plain(`${label} ${words} ${hint}`).includes(part)),
    ].findIndex((matches) => matches());
  }

  popdash.matching = {
    best(choices, typed) {
      if (!plain(typed)) return choices;
      if (!wordsOf(typed).length) return [];
      const ranked = choices.map((choice) => ({ choice, rank: rankOf(choice, typed) }));
      return ranked
        .filter(({ rank }) => rank >= 0)
        .sort((first, second) => first.rank - second.rank)
        .map(({ choice }) => choice);
    },
  };
})();
