import { isNumeric, isTemporal, type FieldType } from '../model/schema.js';

/** A type as a user thinks of it. It names an icon and a message. */
export function kindOf(type: FieldType): 'number' | 'date' | 'boolean' | 'text' {
  return isNumeric(type) ? 'number' : isTemporal(type) ? 'date' : type === 'boolean' ? type : 'text';
}
