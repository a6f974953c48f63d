// Ranks the book's sections against a query.
/* exported Ranking */

/** @typedef {{ address: string, title: string, page: string, kind: string, prose: string, code: string }} Entry */

const Ranking = (function () {
  /** @type {Record<string, number>} */
  const weightOfKind = { Glossary: 1.4, Chapter: 1.2, Manual: 0.9, Api: 0.6 };
  const fillers = new Set('a an and are do does how i in is it of or the to what why'.split(' '));
  const wordStart = '(?<![\\p{L}\\p{N}])';
  const mostTerms = 12;

  /**
   * Small letters without accents. Each character keeps its place, so a match can be marked in the original.
   * @param {string} text
   */
  function fold(text) {
    return text.replace(/[\u00c0-\u1fff]/g, letter => letter.normalize('NFD').charAt(0)).toLowerCase();
  }

  /**
   * @param {string} text
   * @returns {string[]}
   */
  function wordsOf(text) {
    return fold(text).match(/\p{N}+(\.\p{N}+)+|[\p{L}\p{N}]+|\p{Sm}|†/gu) ?? [];
  }

  /**
   * "lobes" should find "lobe", and "aliasing" should find "alias".
   * @param {string} word
   */
  function stem(word) {
    return word.replace(/(?<=\p{L}{4})(ing|ed)$|(?<=\p{L}{2}[^s])s$/u, '');
  }

  /**
   * A pattern for each word of a query, which matches any word that starts with it.
   * @param {string} query
   */
  function termsOf(query) {
    const words = wordsOf(query);
    const telling = words.filter(word => !fillers.has(word));
    return (telling.length > 0 ? telling : words).slice(0, mostTerms).map(word => {
      const literal = stem(word).replace(/[.+|]/g, '\\$&');
      const pattern = /^[\p{L}\p{N}]/u.test(word) ? `${wordStart}${literal}\\p{L}*` : literal;
      return { stem: stem(word), pattern: new RegExp(pattern, 'gu') };
    });
  }

  /**
   * How well a text matches one term: repeats count for less and less, and so does a word that only starts with it.
   * @param {string} text
   * @param {{ stem: string, pattern: RegExp }} term
   */
  function match(text, term) {
    const found = text.match(term.pattern) ?? [];
    const whole = found.some(word => stem(word) === term.stem);
    return (whole ? 1 : 0.5) * Math.log2(1 + Math.min(found.length, 7));
  }

  /** @param {Entry} entry */
  function prepare(entry) {
    // "departures" should find FindDepartures.
    const inner = entry.title.match(/(?<=\p{Ll})\p{Lu}\p{Ll}+/gu) ?? [];
    return {
      entry,
      names: entry.title.replace(/^\w?\d+(\.\d+)*\.? /, '').split(/[(),]/).map(name => wordsOf(name).map(stem).join(' ')),
      title: fold([entry.title, ...inner].join(' ')),
      page: fold(entry.page),
      prose: fold(entry.prose),
      code: fold(entry.code),
    };
  }

  /**
   * The entries that have every word of the query, best first.
   * @param {ReturnType<typeof prepare>[]} sections
   * @param {string} query
   */
  function rank(sections, query) {
    const terms = termsOf(query);
    const phrase = terms.map(term => term.stem).join(' ');
    const scored = sections.map(section => {
      const scores = terms.map(term => 6 * Math.min(1, match(section.title, term))
        + 1.5 * match(section.prose, term) + 0.5 * match(section.code, term) + 0.5 * match(section.page, term));
      if (terms.length === 0 || scores.includes(0)) return { entry: section.entry, score: 0 };
      const asPhrase = terms.length > 1 && `${section.title} ${section.prose}`.includes(phrase) ? 4 : 0;
      const asTitle = section.names.includes(phrase) ? 10 : 0;
      const total = scores.reduce((sum, score) => sum + score) + asPhrase + asTitle;
      return { entry: section.entry, score: total * (weightOfKind[section.entry.kind] ?? 1) };
    });
    return scored.filter(hit => hit.score > 0).sort((one, other) => other.score - one.score).map(hit => hit.entry);
  }

  /**
   * Where a query's words are in a text, in order.
   * @param {string} text
   * @param {string} query
   */
  function places(text, query) {
    const folded = fold(text);
    return termsOf(query)
      .flatMap(term => [...folded.matchAll(term.pattern)]
        .map(found => ({ from: found.index, to: found.index + found[0].length, term })))
      .sort((one, other) => one.from - other.from);
  }

  return { prepare, rank, places };
})();
