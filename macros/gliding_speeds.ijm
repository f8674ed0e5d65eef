// Tracks a simulated gliding assay, and prints the mean speed of the filaments that move.
run("Gridless Simulator...", "scene=gliding count=5 frames=8 width=160 height=160 snr=6 seed=3");
run("Clear Results");
run("Gridless Tracking...", "interval=0.5");
count = 0;
total = 0;
for (row = 0; row < nResults; row++) {
    if (getResult("Speed", row) > 0) {
        count++;
        total += getResult("Speed", row);
    }
}
print(count + " steps, at a mean speed of " + d2s(total / count, 0) + " pixel/s");
