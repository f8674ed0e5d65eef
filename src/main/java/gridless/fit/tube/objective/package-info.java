/**
 * Says what a filament in a stack looks like, and holds the objective that the search for them
 * lowers.
 */
package gridless.fit.tube.objective;
