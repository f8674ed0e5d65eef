// Solves the paper's three line experiments as the paper states them.
// Its lambda for experiment 2 is low enough to let faint false lines through on some seeds.
lambdas = newArray(10, 0.5, 1);
setBatchMode(true);
for (i = 0; i < lambdas.length; i++) {
    run("Gridless Simulator...", "scene=paper" + (i + 1));
    run("Clear Results");
    run("Gridless Lines...", "sigma=1 polarity=bright background=none lambda=" + lambdas[i]);
    print("Experiment " + (i + 1) + ": " + nResults + " lines");
}
setBatchMode("exit and display");
