using static Shortfall.Graph.Tests.Slurm.FakeSite;

namespace Shortfall.Graph.Tests.Slurm;

/// <summary>Arrays that Slurm accepts and then does not start, for a while or for good.</summary>
public sealed class HeldUpTests : IDisposable
{
    private readonly FakeSite site = new();
    private readonly Toy study = Study(chunks: 2);

    // So a run that waits when it should not ends all the same.
    public HeldUpTests() => site.AfterMinutes(30, site.Slurm.Release);

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("PartitionTimeLimit")]
    [InlineData("PartitionNodeLimit")]
    [InlineData("PartitionConfig")]
    [InlineData("MaxMemPerLimit")]
    [InlineData("QOSMaxWallDurationPerJobLimit")]
    [InlineData("QOSMaxMemoryPerJob")]
    [InlineData("QOSMinCpuNotSatisfied")]
    [InlineData("QOSNotAllowed")]
    [InlineData("AssocMaxWallDurationPerJobLimit")]
    [InlineData("AssocMaxMemPerNode")]
    [InlineData("InvalidAccount")]
    public void An_array_that_can_never_start_is_cancelled_and_ends_the_run(string reason)
    {
        site.Slurm.WaitReason = reason;
        var failure = Assert.Throws<IOException>(() => site.Run(study));

        Assert.Contains($"Slurm job 1 can never start: {reason}", failure.Message);
        Assert.Equal(0, site.Slurm.QueueLength);
        Assert.Empty(site.JobFolders);
        Assert.DoesNotContain("warning", site.Messages);
    }

    [Theory]
    [InlineData("PartitionDown", null)]
    [InlineData("PartitionInactive", null)]
    [InlineData("QOSMaxJobsPerUserLimit", null)]
    [InlineData("AssocGrpCpuLimit", null)]
    [InlineData("JobHeldAdmin", null)]
    [InlineData("PartitionTimeLimit", "short,long")]
    public void A_reason_that_may_pass_is_told_once_and_waited_out(string reason, string? partition)
    {
        site.Slurm.WaitReason = reason;
        site.Partition = partition;
        site.RunAndExpectNoWaste(study);

        Assert.Equal($"submitted Slurm job 1 (tasks: 2)\nSlurm job 1 is waiting: {reason}\n", site.Messages);
    }

    [Theory]
    [InlineData("PartitionTimeLimit", "first", 2)]
    [InlineData("PartitionTimeLimit", "second", 2)]
    [InlineData("PartitionDown", "second", 2)]
    [InlineData("PartitionDown", "first", 1)]
    [InlineData("Priority", "second", 1)]
    public void A_rerun_replaces_an_array_only_if_that_may_help(string reason, string partition, int arrays)
    {
        site.Slurm.WaitReason = reason;
        site.Partition = "first";
        site.RunAndLoseTerminal(minutes: 0.01, study);

        site.Slurm.WaitReason = null;
        site.Partition = partition;
        site.RunAndExpectNoWaste(study);
        Assert.Equal(arrays, site.Slurm.Arrays.Count);
        Assert.Empty(site.JobFolders);
    }
}
