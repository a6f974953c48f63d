// Opens the list of sections where it has a column of its own, and marks the section being read.
(function () {
  const list = document.querySelector('.sections details');
  if (!(list instanceof HTMLDetailsElement)) return;

  let wasBeside = false;
  const unfold = () => {
    const isBeside = getComputedStyle(list.parentElement ?? list).position === 'sticky';
    if (isBeside !== wasBeside) list.open = wasBeside = isBeside;
  };
  new ResizeObserver(unfold).observe(document.body);
  unfold();

  const links = [...list.querySelectorAll('a')];

  /** @param {HTMLAnchorElement} link */
  function isReached(link) {
    const heading = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return heading !== null && heading.getBoundingClientRect().top < window.innerHeight / 4;
  }

  window.addEventListener('scroll', () => {
    const current = links.filter(isReached).pop();
    for (const link of links) link.classList.toggle('current', link === current);
  }, { passive: true });
})();
