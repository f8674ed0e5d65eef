// Finds the chirps in a simulated sound. For your own, start instead with
//   run("Gridless Spectrogram...", "file=[/path/to/call.wav]");
run("Gridless Simulator...", "scene=calls count=6");
run("Clear Results");
run("Gridless Chirps...");
exact = 0;
for (row = 0; row < nResults; row++) {
    print(d2s(getResult("StartTime", row), 3) + " s: " + d2s(getResult("Rate", row), 0)
        + " +/- " + d2s(getResult("SE_Rate", row), 0) + " Hz/s");
    if (getResultString("Fit", row) == "signal") exact++;
}
print(nResults + " chirps, " + exact + " of them fitted to the signal");
