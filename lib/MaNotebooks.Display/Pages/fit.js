// Fits tables to the page: a wide one is tightened, and then stacked row by row. What still cannot fit says that it scrolls.
(function () {
  const quarterLetters = 11, halfLetters = 20, tallestRow = 110, phoneWidth = 520;

  /** @param {Element} box */
  const overflows = box => box.scrollWidth > box.clientWidth + 2;

  /**
   * A stacked cell shows its own heading, and a column of long texts gets half the width or all of it.
   * @param {HTMLTableElement} table
   */
  function label(table) {
    const rows = [...table.querySelectorAll('tbody > tr')];
    table.querySelectorAll('thead th').forEach((heading, column) => {
      const cells = rows.flatMap(row => row.children[column] ?? []);
      const letters = Math.max(...[heading, ...cells].map(cell => (cell.textContent ?? '').length));
      for (const cell of cells) {
        cell.setAttribute('data-heading', heading.textContent ?? '');
        cell.classList.toggle('half', letters > quarterLetters);
        cell.classList.toggle('whole', letters > halfLetters);
      }
    });
  }

  /** @param {Element} box */
  function fitTable(box) {
    const table = box.querySelector('table');
    if (!table) return;
    box.classList.remove('tight', 'stacked');

    // Columns of prose can fit and yet be only a word or two wide.
    const isSqueezed = () => box.clientWidth < phoneWidth
      && [...table.rows].some(row => row.cells.length > 2 && row.offsetHeight > tallestRow);
    const isUnfit = () => overflows(box) || isSqueezed();
    box.classList.toggle('tight', isUnfit());
    if (isUnfit() && !box.classList.contains('matrix')) {
      label(table);
      box.classList.replace('tight', 'stacked');
    }
  }

  function fit() {
    document.querySelectorAll('.table').forEach(fitTable);
    for (const box of document.querySelectorAll('.table, .clauses, .output')) {
      // A keyboard can scroll only what it can reach.
      if (box.classList.toggle('scrolls', overflows(box))) box.setAttribute('tabindex', '0');
      else box.removeAttribute('tabindex');
    }
  }

  fit();
  window.addEventListener('resize', fit);
  document.addEventListener('toggle', fit, { capture: true });
  document.addEventListener('outputs-changed', fit);
})();
