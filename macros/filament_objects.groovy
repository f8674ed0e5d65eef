// Reads the results as objects: prints each filament's length and its tightest bend, in pixels.
#@ CommandService commands

def image = commands.run("gridless.command.SimulatorCommand", true, "scene", "filaments").get().getOutput("simulated")
def run = commands.run("gridless.command.FilamentsCommand", true, "image", image).get()
run.getOutput("detection").objects().each { filament ->
    def tightest = filament.points().collect { Math.abs(it.curvature()) }.max()
    printf("%.1f +/- %.1f px long, curvature up to %.3f%n", filament.length(), filament.lengthError(), tightest)
}
// Fiji would try to display the value of the last line.
null
