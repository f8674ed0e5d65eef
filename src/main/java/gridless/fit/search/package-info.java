/**
 * The local search that lowers a penalised likelihood, for fibres in a plane and tubes in a stack.
 */
package gridless.fit.search;
