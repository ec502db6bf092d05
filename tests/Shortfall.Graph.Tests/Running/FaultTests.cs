using CsCheck;
using Shortfall.Graph.Nodes;
using Shortfall.Graph.Running;
using Shortfall.Graph.Store;

namespace Shortfall.Graph.Tests.Running;

public sealed class FaultTests : IDisposable
{
    private readonly ToyProject project = new();
    private readonly Toy toy = new();

    public void Dispose() => project.Dispose();

    [Fact]
    public void After_any_edits_interruptions_damage_and_collections_the_output_equals_a_run_from_an_empty_store()
    {
        var toys = Gen.Select(
            Gen.OneOf("x", "xy", "yx"),
            Gen.OneOf("a", "ab", "bc"),
            Gen.Int[1, 12],
            Gen.ULong[1, 2],
            Gen.OneOf("first", "second"),
            Gen.OneOf("One", "Two"),
            Gen.OneOf(0.1, 0.4, 1),
            (cells, methods, replications, seed, code, title, seconds) =>
                new Toy
                {
                    Cells = cells,
                    Methods = methods,
                    Replications = replications,
                    Seed = seed,
                    Code = code,
                    Title = title,
                    Seconds = seconds,
                }
        );
        var needsFirst = new Total { Needs = toy.Name };
        var steps = Gen.Select(toys, toys, Gen.Enum<Mishap>(), Gen.Int[0, 999], (first, second, mishap, where) =>
            (
                Toys: new[] { first with { Total = new() }, second with { Name = "other", Total = needsFirst } },
                Mishap: mishap,
                Where: where
            )
        );
        steps
            .Array[1, 6]
            .ForAll(30, sequence =>
            {
                using var incremental = new ToyProject();
                foreach (var (studies, mishap, where) in sequence)
                    Suffer(incremental, studies, mishap, where);

                var last = sequence[^1].Toys;
                Assert.Empty(incremental.Run(last).Failures);
                Assert.Equal(ToyProject.FromScratch(last), incremental.Reports);
                Assert.Empty(incremental.Stale(last));
            });
    }

    [Theory]
    [InlineData(Stage.Simulate, 1, 0, 0)]
    [InlineData(Stage.Summarize, 0, 1, 0)]
    [InlineData(Stage.Render, 0, 0, 1)]
    public void A_damaged_artifact_is_reported_and_it_alone_is_recomputed(
        Stage stage,
        int simulated,
        int summarized,
        int rendered
    )
    {
        project.Run(toy);
        var victim = project.Artifacts(stage)[0];
        project.Damage(victim);

        var result = project.Run(toy);
        Assert.Equal((simulated, summarized, rendered), result.Ran);
        Assert.Contains($"{project.Store.PathOf(victim)} is damaged", Assert.Single(project.Warnings));
    }

    [Fact]
    public void Damage_that_leaves_size_and_time_alone_is_caught_on_reading_and_mended_in_the_same_run()
    {
        project.Run(toy);
        foreach (var artifact in project.Artifacts(Stage.Simulate))
            project.Damage(artifact, silently: true);
        var fewer = toy with { Replications = 7 };

        Assert.Empty(project.Run(fewer).Failures);
        Assert.NotEmpty(project.Warnings);
        Assert.Equal(ToyProject.FromScratch(fewer), project.Reports);
    }

    [Fact]
    public void Silent_damage_to_every_chunk_of_a_long_series_is_mended_in_one_run()
    {
        project.Run(toy with { Replications = 40 });
        foreach (var artifact in project.Artifacts(Stage.Simulate))
            project.Damage(artifact, silently: true);
        Assert.Empty(project.Run(toy with { Replications = 39 }).Failures);
    }

    [Fact]
    public void A_store_that_loses_whatever_is_written_gives_a_failure_and_not_an_endless_run()
    {
        var result = project.Run(new ToyOptions { Executor = new Forgetful() }, toy);
        Assert.Contains("keep getting damaged or removed", Assert.Single(result.Failures).Cause.Message);
    }

    [Fact]
    public void A_failing_study_does_not_stop_one_that_shares_its_series()
    {
        var result = project.Run(toy with { Name = "broken", Methods = "a!" }, toy);

        var failure = Assert.Single(result.Failures);
        Assert.Equal(
            ("broken", Stage.Simulate, "the toy broke"),
            (failure.Study.Name, failure.Node.Stage, failure.Cause.Message)
        );
        Assert.Equal(ToyProject.FromScratch(toy), project.Reports);
    }

    [Fact]
    public void After_a_failure_the_rest_of_the_study_is_neither_run_nor_counted()
    {
        var result = project.Run(new ToyOptions { Jobs = 1 }, toy with { Cells = "xy", Methods = "a!" });

        Assert.Equal(["x a 0", "x a 1", "x a 2", "x a 3"], result.Log);
        Assert.Equal(new ArtifactCounts(Ran: 0, Cached: 0, Failed: 2), result.Simulate);
        Assert.Equal(default, result.Summarize);
        Assert.Equal(default, result.Render);
    }

    [Fact]
    public void A_report_that_cannot_be_written_does_not_stop_the_others()
    {
        project.Folder.Write("reports/blocked", "a file where the folder should be");
        var result = project.Run(toy with { Name = "blocked" }, toy);

        Assert.Equal(new ArtifactCounts(1, 0, 1), result.Render);
        Assert.Equal("blocked", Assert.Single(result.Failures).Study.Name);
    }

    [Fact]
    public void An_interrupted_run_loses_only_the_chunk_in_flight()
    {
        var longer = toy with { Methods = "a", Replications = 20 };
        Interrupt(project, [longer], after: 3);
        Assert.Equal(Enumerable.Range(12, 8).Select(row => $"x a {row}"), project.Run(longer).Log.Order());
    }

    [Fact]
    public void An_interruption_does_not_wait_for_work_that_ignores_it()
    {
        using var interruption = new CancellationTokenSource();
        var release = new TaskCompletionSource();
        Assert.Throws<OperationCanceledException>(() => Threads.ForEach([0], 1, Hang, interruption.Token));
        Assert.True(release.TrySetResult());

        void Hang(int item, CancellationToken ignored)
        {
            interruption.Cancel();
            if (!release.Task.Wait(TimeSpan.FromMinutes(1), CancellationToken.None))
                release.SetResult();
        }
    }

    [Fact]
    public void A_store_that_cannot_be_written_stops_the_run_at_its_first_chunk()
    {
        project.Folder.Write("store/v2", "a file where the folder should be");
        var started = 0;
        var options = new ToyOptions { Jobs = 1, OnWork = _ => started++ };
        var error = Assert.Throws<StoreException>(() => project.Run(options, toy));

        Assert.StartsWith($"cannot write to the store {project.Store.Root}", error.Message);
        Assert.Equal(1, started);
    }

    [Fact]
    public void Runs_that_cut_differently_can_share_a_store_and_a_report_at_the_same_time()
    {
        var big = toy with { Cells = "xyz", Replications = 30 };
        Parallel.ForEach([0.1, 0.4, 1, 0.4], seconds =>
            Assert.Empty(project.Run(big with { Seconds = seconds }).Failures)
        );

        Assert.Empty(project.Warnings);
        Assert.Equal(ToyProject.FromScratch(big), project.Reports);
    }

    private enum Mishap
    {
        None,
        Interruption,
        FlippedByte,
        SilentlyFlippedByte,
        Truncation,
        Deletion,
        LostStore,
        Collection,
    }

    private static void Suffer(ToyProject victim, Toy[] toys, Mishap mishap, int where)
    {
        if (mishap == Mishap.Interruption)
        {
            Interrupt(victim, toys, after: where % 12);
            return;
        }

        Assert.Empty(victim.Run(new ToyOptions { Jobs = 1 + (where % 3) }, toys).Failures);
        var files = Directory
            .GetFiles(victim.Store.Root, "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .ToList();
        var file = files[where % files.Count];
        if (mishap is Mishap.FlippedByte or Mishap.SilentlyFlippedByte)
            FolderContents.FlipByte(file, where, silently: mishap == Mishap.SilentlyFlippedByte);
        else if (mishap == Mishap.Truncation)
            File.WriteAllBytes(file, [.. File.ReadAllBytes(file).SkipLast(1 + where)]);
        else if (mishap == Mishap.Deletion)
            File.Delete(file);
        else if (mishap == Mishap.LostStore)
            Directory.Delete(victim.Store.Root, recursive: true);
        else if (mishap == Mishap.Collection)
            victim.Collect(toys);
    }

    private static void Interrupt(ToyProject victim, Toy[] toys, int after)
    {
        using var interruption = new CancellationTokenSource();
        var options = new ToyOptions
        {
            Jobs = 1,
            OnWork = CountDown,
            Cancellation = interruption.Token,
        };
        var error = Record.Exception(() => victim.Run(options, toys));
        Assert.Equal(interruption.IsCancellationRequested, error is OperationCanceledException);

        void CountDown(Stage stage)
        {
            if (after-- == 0)
                interruption.Cancel();
        }
    }

    private sealed class Forgetful : IExecutor
    {
        public TimeEstimate Estimate(IReadOnlyList<Work> work) => TimeEstimate.Of(work, cores: 1);

        public void Run(
            IReadOnlyList<Work> work,
            ArtifactStore store,
            Action<Work, Exception?> finished,
            CancellationToken cancellation
        )
        {
            foreach (var piece in work)
                finished(piece, null);
        }
    }
}
