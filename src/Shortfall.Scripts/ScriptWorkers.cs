using Shortfall.Scripts.Workers;

namespace Shortfall.Scripts;

/// <summary>
/// All the workers of this process. A thread takes one for a batch and gives it back, so a script has at most a worker
/// for each thread, and one to repeat calls. They are stopped when the process ends. Thread-safe.
/// </summary>
public static class ScriptWorkers
{
    // After this long, a worker's script probably belongs to a study that is finished.
    private const long MostIdleMilliseconds = 60_000;

    private static readonly Lock Gate = new();
    private static readonly List<IdleWorker> Idle = [];
    private static readonly HashSet<Worker> Busy = [];

    static ScriptWorkers() => AppDomain.CurrentDomain.ProcessExit += (_, _) => StopAll();

    /// <summary>Stops the workers that no thread is using. A script that is called again starts new ones.</summary>
    public static void StopIdle() => StopIdle(since: long.MaxValue);

    /// <summary>An idle worker of this script, or null.</summary>
    /// <param name="script">Equal for scripts that can share workers.</param>
    internal static Worker? Take(string script, Worker? except)
    {
        lock (Gate)
        {
            var index = Idle.FindLastIndex(idle => idle.Script == script && idle.Worker != except);
            if (index < 0)
                return null;
            var worker = Idle[index].Worker;
            Idle.RemoveAt(index);
            Busy.Add(worker);
            return worker;
        }
    }

    /// <summary>Notes a new worker, which the calling thread is using.</summary>
    internal static void Add(Worker worker)
    {
        lock (Gate)
            Busy.Add(worker);
        StopIdle(since: Environment.TickCount64 - MostIdleMilliseconds);
    }

    internal static void GiveBack(string script, Worker worker)
    {
        lock (Gate)
        {
            Busy.Remove(worker);
            Idle.Add(new IdleWorker(script, worker, Environment.TickCount64));
        }
    }

    internal static void Discard(Worker worker)
    {
        worker.Dispose();
        lock (Gate)
            Busy.Remove(worker);
    }

    private static void StopAll()
    {
        List<Worker> busy;
        lock (Gate)
            busy = [.. Busy];
        busy.ForEach(Discard);
        StopIdle();
    }

    private static void StopIdle(long since)
    {
        List<Worker> stopping;
        lock (Gate)
        {
            stopping = [.. Idle.Where(idle => idle.Since <= since).Select(idle => idle.Worker)];
            Idle.RemoveAll(idle => idle.Since <= since);
        }

        stopping.ForEach(worker => worker.Dismiss());
        foreach (var worker in stopping)
        {
            worker.AwaitExit();
            worker.Dispose();
        }
    }

    private sealed record IdleWorker(string Script, Worker Worker, long Since);
}
