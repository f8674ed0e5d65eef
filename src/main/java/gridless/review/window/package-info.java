/** Shows a review in a window, and passes on what the user does. */
package gridless.review.window;
