// Sorting and finding. Without this script a report can still be read and unfolded.

const names = new Intl.Collator('en', { numeric: true });

/** Each hit is a `tbody`, so that its alignments move with it. Hits without a value go last. */
function sortBy(header) {
  const table = header.closest('table');
  const current = header.getAttribute('aria-sort');
  const descending = current ? current === 'ascending' : header.dataset.first === 'descending';
  const isText = header.classList.contains('name');
  const keyed = [...table.tBodies].map((hit) => {
    const cell = hit.rows[0].cells[header.cellIndex];
    return { hit, key: isText ? cell.textContent : cell.dataset.key };
  });
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === undefined || b === undefined) return (a === undefined) - (b === undefined);
    return (isText ? names.compare(a, b) : a - b) * (descending ? -1 : 1);
  });
  for (const other of header.parentElement.cells) other.removeAttribute('aria-sort');
  header.setAttribute('aria-sort', descending ? 'descending' : 'ascending');
  table.append(...keyed.map(({ hit }) => hit));
}

/** Hides the records in which neither the title nor a hit or row has the text. */
function find(text) {
  for (const record of document.querySelectorAll('.record')) {
    const titles = [...record.querySelectorAll('summary, tbody th')];
    record.hidden = !titles.some((title) => title.textContent.toLowerCase().includes(text));
  }
}

document.addEventListener('click', ({ target }) => {
  const header = target.closest('.hits thead th');
  if (header) sortBy(header);
  const details = target.closest('.hits tbody tr:first-child')?.parentElement.querySelector('details');
  if (details && getSelection().isCollapsed) details.open = !details.open;
});

document.getElementById('find')?.addEventListener('input', ({ target }) => find(target.value.trim().toLowerCase()));
