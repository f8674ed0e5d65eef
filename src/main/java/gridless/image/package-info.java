/** Internal. Planes of pixels and what is estimated from them: background, noise, projections. */
package gridless.image;
