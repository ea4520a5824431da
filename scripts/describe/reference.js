const code = (text) => (text ? `\`${text}\`` : '');
const typeOf = ({ type }) => code(type?.text.replace(/ \| (null|undefined)/g, ''));

function section(title, heads, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [`## ${title}\n`, line(heads), line(heads.map(() => '-')), ...rows.map(line), ''].join('\n');
}

function signatureOf({ name, parameters = [], return: result }) {
  const list = parameters.map(({ name, optional, type }) => `${name}${optional ? '?' : ''}: ${type.text}`);
  return code(`${name}(${list.join(', ')}): ${result.type.text}`);
}

/** The manual's page that lists all that the element has. */
export function referenceOf(manifest) {
  const { members, events, slots, cssParts, cssProperties } = manifest.modules[0].declarations[0];
  const ofKind = (wanted) => members.filter(({ kind }) => kind === wanted);
  const named = (items) => items.map(({ name, description }) => [code(name) || 'The default', description]);
  return [
    '# Reference\n',
    'All that `<pivot-table>` has. `npm run manifest` writes this page from `custom-elements.json`. For how the pieces work together,',
    'see [getting started](getting-started.md) and [the API](api.md).\n',
    'Setting a property to `null` clears it. A boolean attribute is true if it is there, unless its value is `false`.\n',
    section(
      'Properties and attributes',
      ['Property', 'Attribute', 'Type', 'Meaning'],
      ofKind('field').map((field) => [
        code(field.name) + (field.readonly ? ' (read-only)' : ''),
        code(field.attribute),
        typeOf(field),
        field.description,
      ]),
    ),
    section(
      'Methods',
      ['Method', 'Meaning'],
      ofKind('method').map((method) => [signatureOf(method), method.description]),
    ),
    section(
      'Events',
      ['Event', 'Type', 'When'],
      events.map((event) => [code(event.name), typeOf(event), event.description]),
    ),
    section('Slots', ['Slot', 'Holds'], named(slots)),
    section('Parts', ['Part', 'Is'], named(cssParts)),
    section('Custom properties', ['Property', 'Sets'], named(cssProperties)),
  ].join('\n');
}
