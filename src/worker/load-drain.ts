export { drain } from '../engine/drain.js';
