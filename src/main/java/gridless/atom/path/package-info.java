/** Internal. What atoms that bend share: following the light, and pairing up at junctions. */
package gridless.atom.path;
