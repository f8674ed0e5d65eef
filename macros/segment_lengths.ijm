// Measures the mean length of the segments that lie wholly inside a simulated image.
run("Gridless Simulator...", "scene=rough count=12 snr=6");
run("Clear Results");
run("Gridless Segments...", "minlength=10");
count = 0;
total = 0;
for (row = 0; row < nResults; row++) {
    if (getResult("Clipped", row) == 0) {
        count++;
        total += getResult("Length", row);
    }
}
print(count + " segments lie inside, with a mean length of " + d2s(total / count, 1));
