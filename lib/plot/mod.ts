/**
 * Figures of results and catalogs.
 *
 * @module
 */
export {};
