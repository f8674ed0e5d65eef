/** Makes seeded scenes with their truth, and scores results against it. */
package gridless.simulate;
