import 'pivot-table-element';

const pivot = document.querySelector('pivot-table');
pivot.data = [
  { Region: 'East', Revenue: 500 },
  { Region: 'West', Revenue: 900 },
];

document.querySelector('input').addEventListener('change', ({ target }) => {
  pivot.data = target.files[0];
  pivot.config = { values: [{ agg: 'count' }] };
});
