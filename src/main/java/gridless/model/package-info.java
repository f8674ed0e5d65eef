/**
 * Says what a segment, a filament or a track looks like, and how likely each shape is before the
 * image is seen.
 */
package gridless.model;
