/** Measures motion: runs, diffusion and flow in kymographs; tracks and phases in movies. */
package gridless.dynamics;
