import './dist/pivot-table.js';

function renderCell({ valueField, value, text }) {
  if (valueField !== 'rating') return;
  const stars = document.createElement('span');
  stars.part = 'stars';
  stars.textContent = `${'★'.repeat(Math.round(value / 2))} ${text}`;
  return stars;
}

function markupOf({ attributes }) {
  const written = [...attributes].map(({ name, value }) =>
    name === 'config'
      ? `\n  config='${value.replace(/^ {8}/gm, '')}'`
      : value
        ? `${name === 'src' ? '\n ' : ''} ${name}="${value}"`
        : ` ${name}`,
  );
  return `<pivot-table${written.join('')}></pivot-table>`;
}

const ledgerRules = [...document.styleSheets]
  .flatMap(({ cssRules }) => [...cssRules])
  .filter(({ selectorText }) => selectorText?.startsWith('.ledger'))
  .map(({ cssText }) => cssText.replace(/([{;]) (?!})/g, '$1\n  ').replace(/ }$/, '\n}'));

for (const pivot of document.querySelectorAll('pivot-table')) {
  const texts = [markupOf(pivot)];
  if (pivot.matches('.ledger')) {
    pivot.renderCell = renderCell;
    texts.push(ledgerRules.join('\n'), `pivot.renderCell = ${renderCell};`);
  }
  pivot.after(Object.assign(document.createElement('pre'), { textContent: texts.join('\n\n'), tabIndex: 0 }));
}
