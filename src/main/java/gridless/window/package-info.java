/** Internal. The review window, which only shows a review and passes on what the user does. */
package gridless.window;
