const escaped = (text, mark) => mark + text.replaceAll('\\', '\\\\').replaceAll(mark, `\\${mark}`) + mark;
export const quotedName = (name) => escaped(name, '`');

/** ClickHouse has no time without a zone. */
export function withInstants({ types, rows }) {
  const times = Object.keys(types).filter((name) => types[name] === 'datetime');
  const changed = (row, change) => ({
    ...row,
    ...Object.fromEntries(times.map((name) => [name, change(row[name])])),
  });
  return {
    types: changed(types, () => 'instant'),
    rows: rows.map((row) => changed(row, (time) => time && `${time}Z`)),
  };
}

/** The statements that make a table. `kinds` has ClickHouse's type for each of ours. */
export function clickhouseSql(name, { types, rows }, kinds) {
  const fields = Object.entries(types);
  const literal = (value, type) => {
    if (value === null) return 'NULL';
    if (type === 'text' || type === 'date') return escaped(value, "'");
    if (type === 'instant')
      return `toDateTime${kinds.instant.includes('64') ? `64('${value.slice(0, -1)}', 6, ` : `('${value.slice(0, -1)}', `}'UTC')`;
    return Object.is(value, -0) ? '-0.' : String(value).replace('Infinity', 'inf').replace('NaN', 'nan');
  };
  const columns = fields.map(
    ([field, type]) => `${quotedName(field)} ${field === 'id' ? 'Int32' : `Nullable(${kinds[type]})`}`,
  );
  const values = rows.map((row) => `(${fields.map(([field, type]) => literal(row[field], type))})`);
  return [
    `CREATE TABLE ${quotedName(name)} (${columns}) ENGINE = MergeTree() ORDER BY id`,
    ...(rows.length > 0 ? [`INSERT INTO ${quotedName(name)} VALUES ${values}`] : []),
  ];
}

export const orderedById = (tables) =>
  Object.fromEntries(Object.keys(tables).map((name) => [name, { orderBy: 'id' }]));
