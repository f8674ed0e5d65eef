/** Internal. Signals: reading them from files, their short-time Fourier transform, their noise. */
package gridless.signal;
