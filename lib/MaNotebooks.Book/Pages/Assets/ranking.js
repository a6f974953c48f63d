// Ranks the book's sections against a query.
/* global Words */
/* exported Ranking */

/** @typedef {{ address: string, title: string, page: string, kind: string, prose: string, code: string }} Entry */

const Ranking = (function () {
  const { fold, split, stem, termsOf, symbolOf } = Words;

  /** @type {Record<string, number>} */
  const weightOfKind = { Glossary: 1.4, Symbol: 1, Chapter: 1.2, Manual: 0.9, Api: 0.6 };

  // A query that is an entry's own name puts it above all that only mention it.
  const whenNamed = 100;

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

  /**
   * The short ways to name an entry: a symbol, a term's initials, or the number of a chapter or an exercise.
   * @param {Entry} entry
   */
  function shortNamesOf({ kind, title }) {
    if (kind === 'Symbol') {
      // A row may hold several, and h(t, r) is also called h.
      const symbols = title.split(/, (?![^(]*\))/);
      return symbols.flatMap(symbol => [symbol, symbol.replace(/(?<=.)\(.*/, '')]).map(symbolOf);
    }
    const words = split(title).filter(word => word !== 'of');
    if (kind === 'Glossary' && words.length > 1)
      return [words, split(title)].map(all => all.map(word => word[0]).join('').toUpperCase());
    const number = kind === 'Chapter' && /^F?\d+(\.\d+)?(?=\.? )/.exec(title)?.[0];
    return number ? [number] : [];
  }

  /** @param {Entry} entry */
  function prepare(entry) {
    // "departures" should find FindDepartures.
    const inner = entry.title.match(/(?<=\p{Ll})\p{Lu}\p{Ll}+/gu) ?? [];
    return {
      entry,
      names: entry.title.replace(/^\w?\d+(\.\d+)*\.? /, '').split(/[(),]/).map(name => split(name).map(stem).join(' ')),
      shortNames: shortNamesOf(entry),
      title: fold([entry.title, ...inner].join(' ')),
      page: fold(entry.page),
      prose: fold(entry.prose),
      code: fold(entry.code),
    };
  }

  /**
   * The entries that the query names, or that have every word of it, best first.
   * @param {ReturnType<typeof prepare>[]} sections
   * @param {string} query
   */
  function rank(sections, query) {
    const terms = termsOf(query);
    const phrase = terms.map(term => term.stem).join(' ');
    const lead = /^\s*(what is|chapter|ch|exercise|ex|foundation)(?![a-z])\.?\s*0?(?=\S)/i;
    const short = symbolOf(query.replace(lead, '').replace('?', ''));
    const scored = sections.map(section => {
      const { entry, shortNames } = section;
      const naming = shortNames.includes(short) ? 2 : Number(shortNames.some(name => fold(name) === fold(short)));
      const scores = terms.map(term => 6 * Math.min(1, match(section.title, term))
        + 1.5 * match(section.prose, term) + 0.5 * match(section.code, term) + 0.5 * match(section.page, term));
      if (terms.length === 0 || scores.includes(0)) return { entry, score: naming * whenNamed };
      const asPhrase = terms.length > 1 && `${section.title} ${section.prose}`.includes(phrase) ? 4 : 0;
      const asTitle = section.names.includes(phrase) ? 10 : 0;
      const total = scores.reduce((sum, score) => sum + score) + asPhrase + asTitle;
      return { entry, score: naming * whenNamed + total * (weightOfKind[entry.kind] ?? 1) };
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
