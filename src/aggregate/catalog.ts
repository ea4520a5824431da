// Every aggregate, under its name in configs and formulas.
export { count } from './count.js';
export { count_distinct } from './count-distinct.js';
export { max, min, unique } from './extreme.js';
export { first, last, sorted_first, sorted_last } from './first-last.js';
export { group } from './group.js';
export { median, percentile, percentile_90 } from './percentile.js';
export { abs_sum, avg, sum } from './sums.js';
export { std, std_pop, variance as var, var_pop } from './variance.js';
export { weighted_avg, weighted_sum } from './weighted.js';
