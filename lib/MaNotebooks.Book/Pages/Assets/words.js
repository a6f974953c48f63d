// The search's words. A reader types "lambda" for λ, "sigma^2" for σ², and "normalized" for "normalised".
/* exported Words */

const Words = (function () {
  /** @type {Record<string, string>} */
  const greek = {
    alpha: 'α', beta: 'β', gamma: 'γ', delta: 'δ', epsilon: 'ε', eta: 'η', theta: 'θ', kappa: 'κ', lambda: 'λ',
    mu: 'μ', pi: 'π', rho: 'ρ', sigma: 'σ', tau: 'τ', phi: 'φ', psi: 'ψ', omega: 'ω', dagger: '†',
  };
  const names = Object.fromEntries(Object.entries(greek).map(([name, letter]) => [letter, name]));
  const fillers = new Set('a an and are do does how i in is it of or the to what why'.split(' '));
  const mostTerms = 12;

  /**
   * Plain letters and digits. Each character keeps its place, so a match can be marked in the original.
   * @param {string} text
   */
  const unadorned = text => text.replace(/[\u00b2-\u209c]/g, letter => letter.normalize('NFKD').charAt(0));

  /**
   * Small letters too, in the book's own spelling.
   * @param {string} text
   */
  const fold = text => unadorned(text).toLowerCase().replace(/(?<=\p{L}{3}[iy])z(?=e|ing|ation)/gu, 's');

  /**
   * A Greek letter is a word of its own, since an equation has no spaces.
   * @param {string} text
   * @returns {string[]}
   */
  function split(text) {
    const words = fold(text).match(/\p{N}+(\.\p{N}+)+|\p{sc=Greek}|[\p{sc=Latin}\p{N}]+|\p{L}+|\p{Sm}|†/gu) ?? [];
    return words.map(word => word
      .replace(/^(cent|met)er/, '$1re').replace(/^(colo|behavio|neighbo)r/, '$1ur').replace(/^varphi$/, 'phi'));
  }

  /**
   * "lobes" should find "lobe", and "aliasing" should find "alias".
   * @param {string} word
   */
  const stem = word => Object.hasOwn(greek, word) ? greek[word]
    : word.replace(/(?<=\p{L}{4})(ing|ed)$|(?<=\p{L}{2}[^s])s$/u, '');

  /**
   * Matches any word that starts with a stem. A number must be whole, and a single letter is a symbol.
   * @param {string} root
   */
  function patternOf(root) {
    const literal = root.replace(/[.+|]/g, '\\$&');
    if (Object.hasOwn(names, root)) return `${root}|(?<![a-z])${names[root]}(?![a-z])`;
    if (/^\p{N}/u.test(root)) return `(?<![a-z\\p{N}]|\\p{N}\\.)${literal}(?!\\p{N})`;
    if (/^\p{L}/u.test(root)) return `(?<![a-z\\p{N}])${literal}${root.length > 1 ? '\\p{L}*' : '(?![a-z])'}`;
    return literal;
  }

  /** @param {string} query */
  function termsOf(query) {
    const words = split(query);
    const telling = words.filter(word => !fillers.has(word));
    const roots = (telling.length > 0 ? telling : words).slice(0, mostTerms).map(stem);
    return roots.map(root => ({ stem: root, pattern: new RegExp(patternOf(root), 'gu') }));
  }

  /**
   * A symbol as it stands in the page of notation, where case counts: "Sigma" is Σ, and "L^t" is Lt.
   * @param {string} text
   */
  function symbolOf(text) {
    /** @param {string} name */
    function letter(name) {
      const small = Object.hasOwn(greek, name.toLowerCase()) ? greek[name.toLowerCase()] : name;
      return small !== name && /^[A-Z]/.test(name) ? small.toUpperCase() : small;
    }

    return unadorned(text).replace(/[a-z]+/gi, letter).replace(/[\s\\^_{}$]/g, '');
  }

  return { fold, split, stem, termsOf, symbolOf };
})();
