import * as generator from 'ts-json-schema-generator';

const { BooleanType, LiteralType, NumberType, ObjectProperty, ObjectType, StringType, UnionType } = generator;
const PLAIN = { string: new StringType(), number: new NumberType(), boolean: new BooleanType() };

/** The generator cannot list a module's exports, nor all the parts of an interface of `Intl`. The compiler can. */
function byCompiler(checker) {
  const convert = (type) => {
    const name = checker.typeToString(type);
    if (name in PLAIN) return PLAIN[name];
    if (type.isUnion()) return new UnionType(type.types.map(convert));
    if (type.isLiteral() || /^(true|false)$/.test(name)) return new LiteralType(JSON.parse(name));
    const options = type.getProperties().map((option) => {
      return new ObjectProperty(
        option.name,
        convert(checker.getTypeOfSymbol(option).getNonNullableType()),
        false,
      );
    });
    return new ObjectType(name, [], options, false);
  };
  return {
    supportsNode: (node) => node.pos >= 0 && /^(keyof typeof \w+|Intl\.\w+)$/.test(node.getText()),
    createType: (node) => convert(checker.getTypeAtLocation(node)),
  };
}

export function configSchema() {
  const options = {
    ...generator.DEFAULT_CONFIG,
    path: 'src/model/config.ts',
    tsconfig: 'tsconfig.json',
    topRef: false,
    skipTypeCheck: true,
  };
  const program = generator.createProgram(options);
  const parser = generator.createParser(program, options, (chain) =>
    chain.addNodeParser(byCompiler(program.getTypeChecker())),
  );
  const writer = new generator.SchemaGenerator(program, parser, generator.createFormatter(options), options);
  const { $schema, properties, ...rest } = writer.createSchema('Config');
  return {
    $schema,
    title: '<pivot-table> config',
    properties: { $schema: { type: 'string' }, ...properties },
    ...rest,
  };
}
