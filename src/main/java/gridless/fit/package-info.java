/** What every fit takes and gives. The two solvers lie below it. */
package gridless.fit;
