using System.Collections.Concurrent;
using Shortfall.Graph.Running;

namespace Shortfall.Graph.Tests.Running;

public sealed class MemoryGateTests : IDisposable
{
    // Only a test that fails waits this long.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly MemoryGate gate = new(jobs: 3) { Budget = 10 };
    private readonly ManualResetEventSlim release = new();
    private readonly ConcurrentQueue<string> log = [];
    private readonly List<Thread> threads = [];

    public void Dispose() => release.Dispose();

    [Theory]
    [InlineData(6, 4, "second, first")]
    [InlineData(6, 5, "first, second")]
    [InlineData(0, 0, "second, first")]
    [InlineData(0, 1000, "first, second")]
    [InlineData(1000, 0, "first, second")]
    public void Work_waits_only_while_the_memory_that_it_expects_is_taken(int first, int second, string order)
    {
        Start(first, HoldUntilReleased);
        Start(second, () => log.Enqueue("second"));
        Assert.Equal(order, ReleaseAndFinish());
    }

    [Fact]
    public void Small_work_does_not_pass_large_work_that_waits()
    {
        Start(bytes: 6, HoldUntilReleased);
        Start(bytes: 10, () => log.Enqueue("large"));
        Start(bytes: 1, () => log.Enqueue("small"));
        Assert.Equal("first, large, small", ReleaseAndFinish());
    }

    [Fact]
    public void Work_that_runs_out_is_tried_again_once_the_others_have_ended()
    {
        Start(bytes: 1, HoldUntilReleased);
        Start(bytes: 1, RunOutOnce);
        Assert.Equal("attempt, first, attempt", ReleaseAndFinish());

        void RunOutOnce()
        {
            log.Enqueue("attempt");
            if (log.Count == 1)
                throw new InsufficientMemoryException();
        }
    }

    [Theory]
    [InlineData(2, typeof(InsufficientMemoryException), 2)]
    [InlineData(1, typeof(InsufficientMemoryException), 1)]
    [InlineData(2, typeof(IOException), 1)]
    public void Only_a_shortage_beside_other_threads_earns_a_second_attempt(int jobs, Type error, int expected)
    {
        var attempts = 0;
        Assert.Throws(error, () => new MemoryGate(jobs).Run(bytes: 0, Fail));
        Assert.Equal(expected, attempts);

        void Fail()
        {
            attempts++;
            throw (Exception)Activator.CreateInstance(error)!;
        }
    }

    [Fact]
    public void Work_that_fails_gives_its_memory_back()
    {
        Assert.Throws<IOException>(() => gate.Run(bytes: 10, () => throw new IOException()));
        Start(bytes: 10, () => log.Enqueue("next"));
        Assert.Equal("next", ReleaseAndFinish());
    }

    private void HoldUntilReleased()
    {
        release.Wait(Patience);
        log.Enqueue("first");
    }

    /// <summary>Returns when the work has ended or cannot go on.</summary>
    private void Start(long bytes, Action work)
    {
        var thread = new Thread(() => gate.Run(bytes, work)) { IsBackground = true };
        threads.Add(thread);
        thread.Start();
        Assert.True(SpinWait.SpinUntil(HasEndedOrWaits, Patience));

        bool HasEndedOrWaits() => !thread.IsAlive || thread.ThreadState.HasFlag(ThreadState.WaitSleepJoin);
    }

    private string ReleaseAndFinish()
    {
        release.Set();
        Assert.All(threads, thread => Assert.True(thread.Join(Patience)));
        return string.Join(", ", log);
    }
}
