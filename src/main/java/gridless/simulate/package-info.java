/** Internal. Seeded scenes with their truth. */
package gridless.simulate;
