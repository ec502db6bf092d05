using Shortfall.Scripts;
using Shortfall.Scripts.Components;
using Shortfall.Statistics;
using Shortfall.Statistics.Estimators;
using Shortfall.Statistics.Samples;

namespace Shortfall.Toolchain.Tests.Scripts;

/// <summary>Which warnings of real workers are heard, and by whom.</summary>
public sealed class ScriptWarningTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose()
    {
        WarningLog.StopListening();
        ScriptWorkers.StopIdle();
        folder.Dispose();
    }

    [Theory]
    [InlineData(
        "m.R",
        """
            warning("at load"); options(warn = 1)
            f <- function(x, level) {
              suppressWarnings(warning("hidden"))
              old <- options(warn = -1); warning("hidden"); options(old)
              for (i in 1:3) if (x[1] > 0) warning("did not\nconverge")
              if (x[1] > 0) same(log(-1))
              1
            }
            same <- function(x) { x }
            """,
        "line 5: did not converge",
        "line 6: NaNs produced"
    )]
    [InlineData(
        "m.py",
        """
            import warnings
            warnings.warn("at load"); warnings.filterwarnings("ignore", "hidden"); warnings.filterwarnings("once", "l")
            def f(x, level):
                import noisy; warnings.warn("hidden"); warnings.warn("old", DeprecationWarning)
                for i in range(3 * int(x[0] > 0)): warnings.warn("did not\nconverge")
                if x[0] > 0: warnings.warn("late", RuntimeWarning)
                return 1
            """,
        "line 5: UserWarning: did not converge",
        "line 6: RuntimeWarning: late"
    )]
    public void Each_call_is_heard_by_whoever_listened_when_it_was_queued(
        string file,
        string text,
        string first,
        string second
    )
    {
        folder.Write("noisy.py", "import warnings\nwarnings.warn('on import')");
        folder.Write(file, text);
        var scripts = new ScriptFolder(new InputFolder(folder.Root));
        var estimator = Catalog
            .Standard.With<Estimator>(ScriptEstimator.Define(scripts))
            .Create<Estimator>(ScriptProject.Spec(file, "f"));
        var sample = Sample.Of([0.0], Tail.Lower);
        var queue = estimator.BindQueue(sample, parent: null, [new Level(0.9m)], sink: (_, _) => { });
        var log = new WarningLog();

        // The even rows warn, and nobody listens to the last two of them.
        for (var row = 0; row < 10; row++)
        {
            if (row < 6)
                log.Listen(row);
            else
                WarningLog.StopListening();
            sample.Overwrite().Values[0] = row % 2 == 0 ? 1 : -1;
            queue.Add(row);
        }
        queue.Flush();

        int[] rows = [0, 2, 4];
        string[] texts = [first, second];
        Assert.Equal(
            rows.SelectMany(_ => texts, (row, warning) => new ScriptWarning(row, 0.9, null, warning)),
            log.All
        );
        Assert.Equal([(first, 2), (second, 2)], scripts.Open(file).TakeWarnings());
        Assert.Empty(scripts.Open(file).TakeWarnings());
    }
}
