// Finds the segments in every image below a folder, and writes tables, ROIs and pictures.
// Run it again after an interruption: it skips what is finished.
folder = getArgument();
if (folder == "") folder = getDirectory("Choose a folder of images");
run("Gridless Batch...", "input=[" + folder + "] command=segments options=[minlength=10]");
print("One table for all: " + folder + "/results/combined.segments.csv");
