/** Thrown for a value that terms cannot hold, such as the sum of two different roots. */
export class Inexpressible extends Error {}
