// The ways in which a call to the runtime can end with no answer.

/** The reader pressed Stop. */
export class Stopped extends Error {}

/** The code that the runtime ran brought it down. */
export class Crashed extends Error {}

/** The runtime could not be fetched, or would not start. */
export class NotStarted extends Error {
  /** @param {string} cause */
  constructor(cause) {
    super(`.NET could not start. ${cause} Check the connection, and try again. If that fails, reload the page.`);
  }
}
