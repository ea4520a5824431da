// Takes the indentation out of Lit's templates and styles, which a minifier must leave as they are.
import ts from 'typescript';

/** A line break between tags counts as one space, so one stays. */
const markup = (text) => text.replace(/\s*\n\s*/g, ' ');

const style = (text) =>
  text
    .replace(/\/\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .replace(/('[^']*')| ?([{};]) ?|([:,(]) | (\))/g, (_, ...kept) => kept.find(Boolean))
    .replaceAll(';}', '}');

const SHRINKERS = new Map([
  ['html', markup],
  ['svg', markup],
  ['css', style],
]);

export const minifyTemplates = {
  name: 'minify-templates',
  transform(code, id) {
    if (!code.includes("from 'lit'")) return null;
    const pieces = [];
    const visit = (node) => {
      const shrink = ts.isTaggedTemplateExpression(node) && SHRINKERS.get(node.tag.getText());
      const { head = node.template, templateSpans = [] } = shrink ? node.template : {};
      for (const piece of shrink ? [head, ...templateSpans.map(({ literal }) => literal)] : [])
        pieces.push({ start: piece.getStart(), end: piece.end, shrink });
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(id, code, ts.ScriptTarget.Latest, true));
    for (const { start, end, shrink } of pieces.sort((a, b) => b.start - a.start))
      code = code.slice(0, start) + shrink(code.slice(start, end)) + code.slice(end);
    return code;
  },
};
