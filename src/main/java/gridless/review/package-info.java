/** Filters and corrects a result, with undo. It knows no window. */
package gridless.review;
