/** Internal. Motion in kymographs: whole tracks, their runs and diffusion, and flow. */
package gridless.kymograph;
