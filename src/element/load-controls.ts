// The field list, the menus and the dialogs load by need: a page that only shows a pivot does without them.
export { Controls } from '../controls/controls.js';
