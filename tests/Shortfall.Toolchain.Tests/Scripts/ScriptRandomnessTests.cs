using static Shortfall.Toolchain.Tests.Scripts.ScriptProject;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Generators that Shortfall seeds, and scripts whose calls it cannot repeat.</summary>
public sealed class ScriptRandomnessTests : IDisposable
{
    // Each function returns one random number, from a generator of another kind.
    private const string SeededInPython = """
        import random, tempfile, types
        import numpy as np
        from numpy.random import PCG64, Generator, RandomState, SeedSequence, default_rng
        model = types.SimpleNamespace(
            unseeded=default_rng(), seeded=default_rng(1), legacy=RandomState(2), plain=random.Random(3),
            children=[default_rng(child) for child in SeedSequence().spawn(2)])
        late = {}
        def in_object(x, level): return model.unseeded.random()
        def seeded_in_object(x, level): return model.seeded.random()
        def legacy_in_object(x, level): return model.legacy.standard_normal()
        def plain_in_object(x, level): return model.plain.gauss(0, 1)
        def children(x, level): return model.children[0].random() - model.children[1].random()
        def fresh(x, level): return Generator(PCG64()).random() - Generator(PCG64()).random()
        def fresh_legacy(x, level): return RandomState().rand()
        def fresh_plain(x, level):
            with tempfile.TemporaryFile(): return random.Random().random()
        def seeded_anew(x, level):
            random.seed(); np.random.seed()
            return random.random() + np.random.rand()
        def made_late(x, level):
            if not late:
                late["new"] = default_rng()
                late["legacy"] = RandomState()
                late["plain"] = random.Random()
            return late["new"].random() - default_rng().random() + late["legacy"].rand() + late["plain"].random()
        """;

    private const string SeededInR = """
        forked <- function(x, level) {
          draws <- parallel::mclapply(1:2, function(i) runif(1) + runif(1) * 1e-6, mc.cores = 2)
          draws[[1]] - draws[[2]]
        }
        """;

    private const string PutsStateBack = """
        import random
        def peeks(x, level):
            state = random.getstate()
            draw = random.random()
            random.setstate(state)
            return draw
        """;

    private const string SeededInNumba = """
        def compiled(x, level):
            global draw
            if draw is None:
                import numba, numpy, random
                draw = numba.njit(lambda: numpy.random.random() - random.random())
            return draw()
        draw = None
        """;

    private static readonly (string File, string Text, int Replications)[] NotRepeatable =
    [
        ("system.py", "import random\ndef f(x, level): return random.SystemRandom().random()", 2),
        ("clock.R", "f <- function(x, level) {\n  set.seed(NULL)\n  runif(1)\n}", 20),
        ("counts.py", "calls = []\ndef f(x, level):\n    calls.append(1)\n    return len(calls)", 20),
        ("previous.R", "last <- 0\nf <- function(x, level) last <<- min(x) + last / 1000", 20),
        ("first.R", "kept <- NULL\nf <- function(x, level) {\n  if (is.null(kept)) kept <<- min(x)\n  kept\n}", 20),
        (
            "once.py",
            "seen = set()\ndef f(x, level):\n    assert x[0] not in seen\n    seen.add(x[0])\n    return 1",
            20
        ),
    ];

    private static readonly (string File, string Text)[] Harmless =
    [
        ("cache.py", "import functools\nw = functools.lru_cache()(float)\ndef f(x, level): return w(len(x)) * x[0]"),
        ("missing.R", "f <- function(x, level) if (x[1] > 0) NaN else 1"),
        ("text.py", "import time\ndef f(x, level):\n    assert x[0] > 0, time.time()\n    return 1"),
        ("rounding.R", "calls <- 0\nf <- function(x, level) x[1] * (1 + 1e-15 * (calls <<- calls + 1))"),
        ("declared.py", "# shortfall: not repeatable\nimport time\ndef f(x, level): return time.time() % 1"),
    ];

    private readonly ScriptProject project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("seeded.py", SeededInPython, 10)]
    [InlineData("seeded.py", PutsStateBack, 1)]
    [InlineData("seeded.R", SeededInR, 1)]
    [InlineData("seeded.py", SeededInNumba, 1)]
    public void Every_replication_gets_numbers_of_its_own_however_the_work_is_cut(string file, string text, int count)
    {
        // Beside copy.py, Numba could not import the standard module of that name.
        project.Write($"own/{file}", text);
        var definitions = text.Split('\n').Where(line => line.Contains("(x, level)", StringComparison.Ordinal));
        var functions = definitions.Select(line => line.Replace("def ", "").Split('(', ' ')[0]).ToList();
        void Run(int replications, string store, IEnumerable<string> order)
        {
            var methods = order.Select(function => $"\n  {function}: {Spec($"own/{file}", function)}");
            project.Study("study", "historical" + string.Concat(methods), replications: replications);
            project.Run("report", "--store", store).Succeeded();
        }

        Run(replications: 7, "grown", functions);
        Run(replications: 30, "grown", functions);
        Run(replications: 30, "whole", Enumerable.Reverse(functions));

        var estimates = EstimatesIn("whole");
        Assert.Equal(count + 1, estimates.Count);
        Assert.Equal(estimates, EstimatesIn("grown"));
        Assert.All(estimates, series => Assert.Equal(30, series.Distinct().Count()));
    }

    [Fact]
    public void A_generator_that_is_only_copied_keeps_the_seed_that_the_script_gave_it()
    {
        project.StudyOf(
            "common.py",
            """
            import pickle, random
            kept = [random.Random(1)]
            def f(x, level): return pickle.loads(pickle.dumps(kept[0])).random() - random.Random(1).random()
            """
        );
        project.Run("report").Succeeded();

        Assert.Equal(new double[20], Assert.Single(EstimatesIn(".shortfall")));
    }

    [Fact]
    public void A_result_that_cannot_be_repeated_stops_its_study_before_anything_is_stored()
    {
        foreach (var (file, text, replications) in NotRepeatable)
            project.StudyOf(file, text, replications);

        // Samples this long go to a worker one at a time.
        var manifest = project.Study("single", Spec("first.R", "f"), replications: 3);
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("n: 50", "n: 100000"));
        var errors = project.Errors("--jobs", "1");

        Assert.Equal(NotRepeatable.Length + 1, errors.Count);
        Assert.All(errors.Values, error =>
            Assert.Matches(@"^experiments/\w+\.\w+:\d: 'f' gave another result .* seed .* not repeatable'$", error)
        );
        Assert.All(EstimatesIn(".shortfall"), series => Assert.Single(series));
    }

    [Fact]
    public void What_changes_no_result_raises_no_alarm_and_nor_does_a_declared_script()
    {
        foreach (var (file, text) in Harmless)
            project.StudyOf(file, text, replications: 300);

        Assert.Empty(project.Errors());
    }

    private List<double[]> EstimatesIn(string store) =>
        project.Series(store).ConvertAll(series => series.Frame.Column<double>("estimate"));
}
