// Traces the filaments of one image without a screen, and saves the table beside it:
//   fiji --headless -macro headless.ijm /path/to/image.tif
path = getArgument();
if (!File.exists(path)) exit("Give the path of an image as the argument.");
open(path);
run("Clear Results");
run("Gridless Filaments...", "planes=all");
Table.save(path + ".csv", "Results");
print(nResults + " filaments saved");
