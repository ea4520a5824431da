export const WORKER_FILE = 'worker.js';

/** Of the worker, and of the Trusted Types policy that starts it. */
export const OWN_NAME = 'pivot-table';
