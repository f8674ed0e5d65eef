// Finds the lines in a simulated image, and prints the angle of each.
// For your own image, open it instead of running the simulator.
run("Gridless Simulator...", "scene=lines count=5 seed=1");
run("Clear Results");
run("Gridless Lines...", "polarity=bright");
for (row = 0; row < nResults; row++) {
    print("Line " + getResult("ID", row) + ": " + d2s(getResult("Angle", row), 3)
        + " +/- " + d2s(getResult("SE_Angle", row), 3) + " degrees");
}
