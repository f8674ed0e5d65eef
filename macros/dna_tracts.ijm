// Draws three DNA fibres, each with 60 pixels of one label and then 90 of another, and measures them.
// Their ratios are in the table "Gridless fibres".
newImage("fibres", "32-bit composite-mode", 200, 120, 2, 1, 1);
random("seed", 1);
ends = newArray(20, 80, 170);
for (channel = 1; channel <= 2; channel++) {
    Stack.setChannel(channel);
    for (y = 0; y < 120; y++) {
        across = minOf(abs(y - 30), minOf(abs(y - 60), abs(y - 90)));
        for (x = 0; x < 200; x++) {
            labelled = x >= ends[channel - 1] && x < ends[channel];
            setPixel(x, y, 15 * labelled * exp(-across * across / 4) + random("gaussian"));
        }
    }
    setMinAndMax(0, 20);
}
run("Clear Results");
run("Gridless Filaments...", "combine=true colour=tract");
print(nResults + " fibres; the first is " + d2s(getResult("Length", 0), 0) + " pixels long");
