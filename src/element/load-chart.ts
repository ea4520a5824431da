export { chartData } from '../chart/chart-data.js';
export { leafConfig } from '../chart/chart-plan.js';
export { ChartView } from '../chart/chart-view.js';
