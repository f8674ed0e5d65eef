/** Evaluates the penalised likelihood of fibres, and what a trial change does to it. */
package gridless.fit.fibre.objective;
