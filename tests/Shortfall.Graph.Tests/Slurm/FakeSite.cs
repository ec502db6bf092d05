using Shortfall.Graph.Running;
using Shortfall.Graph.Slurm;

namespace Shortfall.Graph.Tests.Slurm;

/// <summary>A project on the login node of a fake cluster. The cluster lasts from one run to the next.</summary>
internal sealed class FakeSite : IRunObserver, IDisposable
{
    private CancellationTokenSource interruption = new();

    public FakeSite()
    {
        Nodes = new FakeNodes(Project, Clock);
        Slurm = new FakeSlurm(Clock, Nodes);
    }

    public ToyProject Project { get; } = new();

    public FakeClock Clock { get; } = new();

    public FakeNodes Nodes { get; }

    public FakeSlurm Slurm { get; }

    public string? Clusters { get; set; }

    public string? Partition { get; set; }

    public Stage Until { get; set; } = Stage.Simulate;

    public string Build { get; set; } = "build";

    /// <summary>All that the runs have told the user, a message to a line.</summary>
    public string Messages { get; private set; } = "";

    public string[] JobFolders => Directory.GetDirectories(Project.Store.JobsFolder);

    /// <summary>A study of one series, each of whose replications is a chunk.</summary>
    public static Toy Study(int chunks, double secondsEach = 60) =>
        new Toy
        {
            Methods = "a",
            Replications = chunks,
            Seconds = secondsEach,
        };

    public void AfterMinutes(double minutes, Action action) => Clock.After(TimeSpan.FromMinutes(minutes), action);

    public void PressCtrlC() => interruption.Cancel();

    public ToyRun Run(params Toy[] toys)
    {
        interruption.Dispose();
        interruption = new CancellationTokenSource();
        Nodes.Toys = [.. toys.UnionBy(Nodes.Toys, toy => toy.Name)];
        var command = new TaskCommand(["shortfall"], Build, Project.Folder.Root, new Dictionary<string, string>());
        var resources = new SlurmResources(Partition) { Clusters = Clusters };
        var executor = new SlurmExecutor(command, resources, here: new LocalExecutor(jobs: 1), observer: this)
        {
            Slurm = new SlurmClient(Slurm),
            Clock = Clock,
        };
        var options = new ToyOptions
        {
            Executor = executor,
            Until = Until,
            Cancellation = interruption.Token,
        };
        return Project.Run(options, toys);
    }

    /// <summary>Starts a run whose process is gone after a while, without any chance to tidy up.</summary>
    public void RunAndLoseTerminal(double minutes, params Toy[] toys)
    {
        AfterMinutes(minutes, () => throw new LostTerminalException());
        Assert.Throws<LostTerminalException>(() => Run(toys));
    }

    /// <summary>Runs to the end, and checks that all runs together have computed each chunk just once.</summary>
    public void RunAndExpectNoWaste(params Toy[] toys)
    {
        Assert.Empty(Run(toys).Failures);
        Clock.Wait(TimeSpan.FromHours(1), CancellationToken.None);
        var chunks = toys.Sum(toy => toy.Replications);
        Assert.Equal(chunks, Project.Artifacts(Stage.Simulate).Length);
        Assert.Equal(chunks, Nodes.ChunksStored);
    }

    public void Dispose()
    {
        interruption.Dispose();
        Project.Dispose();
    }

    void IRunObserver.Inform(string message) => Messages += $"{message}\n";

    void IRunObserver.Warn(string message) => Messages += $"warning: {message}\n";
}

/// <summary>Stands for the death of the submitter's process: nothing catches it.</summary>
internal sealed class LostTerminalException : Exception;
