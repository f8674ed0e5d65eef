// Draws a neuron with three stems, two of which fork, and another cell's axon that crosses it. Then it measures the neuron.
newImage("neuron", "32-bit black", 220, 200, 1);
random("seed", 1);
neurite(110, 100, 110, 20);
neurite(110, 60, 150, 25);
neurite(110, 100, 30, 150);
neurite(70, 125, 25, 110);
neurite(110, 100, 190, 170);
neurite(225, 73, 115, 205);
for (y = 0; y < 200; y++) {
    for (x = 0; x < 220; x++) {
        soma = 60 / (1 + exp(sqrt(pow(x - 110, 2) + pow(y - 100, 2)) - 12));
        setPixel(x, y, maxOf(getPixel(x, y), soma) + random("gaussian"));
    }
}
setMinAndMax(0, 40);
run("Clear Results");
run("Gridless Filaments...", "colour=component show=sholl");
print("The tree has " + call("gridless.command.LastResult.get", "trees", "Tips", "0") + " tips");

function neurite(x1, y1, x2, y2) {
    dx = x2 - x1;
    dy = y2 - y1;
    for (y = minOf(y1, y2) - 5; y <= maxOf(y1, y2) + 5; y++) {
        for (x = minOf(x1, x2) - 5; x <= maxOf(x1, x2) + 5; x++) {
            along = minOf(1, maxOf(0, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)));
            square = pow(x - x1 - along * dx, 2) + pow(y - y1 - along * dy, 2);
            setPixel(x, y, maxOf(getPixel(x, y), 20 * exp(-square / 4)));
        }
    }
}
