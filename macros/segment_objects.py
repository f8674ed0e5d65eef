# Reads the results as objects, in Jython: prints each segment's length and angle.
#@ CommandService commands

image = commands.run("gridless.command.SimulatorCommand", True, "scene", "segments").get().getOutput("simulated")
run = commands.run("gridless.command.SegmentsCommand", True, "image", image, "minlength", 10).get()
for segment in run.getOutput("detection").objects():
    print("%.1f px at %.2f +/- %.2f degrees" % (segment.length(), segment.angle(), segment.angleError()))
