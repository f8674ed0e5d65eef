/** Internal. Filtering and correcting a result, with undo. It knows no window. */
package gridless.review;
