// Prints the mean speed of the runs in a simulated kymograph; pauses are left out.
run("Gridless Simulator...", "scene=kymograph count=6 snr=4");
run("Clear Results");
run("Gridless Kymograph...", "pixelsize=0.1 interval=0.5");
count = 0;
total = 0;
for (row = 0; row < nResults; row++) {
    if (getResultString("Direction", row) != "pause") {
        count++;
        total += abs(getResult("Velocity", row));
    }
}
print(count + " runs, with a mean speed of " + d2s(total / count, 2) + " micron/s");
