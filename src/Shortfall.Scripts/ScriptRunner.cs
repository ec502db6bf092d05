using Shortfall.Scripts.Dependencies;
using Shortfall.Scripts.Interpreters;
using Shortfall.Scripts.Sources;
using Shortfall.Scripts.Workers;

namespace Shortfall.Scripts;

/// <summary>
/// Gets work done by one script's workers. It accepts no reply that the script's key and dependencies do not describe,
/// and tries again after trouble of the machine. Thread-safe.
/// </summary>
internal sealed class ScriptRunner(ScriptSource source, Interpreter interpreter, ScriptDependencies dependencies)
{
    private const int MostAttempts = 3;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.25);

    /// <summary>Equal for scripts that can share workers, as when two manifests name one file.</summary>
    private readonly string workerKey = Digests.Of([
        source.FullPath,
        source.Digest,
        interpreter.Command,
        interpreter.Version,
    ]);

    private Place Place => ScriptSource.PlaceOf(source.FullPath);

    /// <exception cref="InputException">The interpreter is missing, or does not work.</exception>
    public void RequireInterpreter()
    {
        if (interpreter.WhyUnusable is not null)
            throw Place.Error(interpreter.WhyUnusable);
    }

    /// <summary>Does some work with an idle worker, or a new one, which is then kept for more.</summary>
    /// <param name="function">The name that an error gives.</param>
    /// <param name="except">A worker that is not to be used.</param>
    /// <exception cref="InputException">The script has a fault that stops its study, or the trouble lasts.</exception>
    public T WithWorker<T>(string function, Func<Worker, T> work, Worker? except = null) =>
        Attempt(function, TakeIdle(except), work, worker => ScriptWorkers.GiveBack(workerKey, worker));

    /// <summary>Does some work with a new worker, which is then stopped.</summary>
    /// <inheritdoc cref="WithWorker"/>
    public T WithOwnWorker<T>(string function, Func<Worker, T> work) =>
        Attempt(function, idle: null, work, ScriptWorkers.Discard);

    /// <summary>Has the worker make the batch's calls. It is for use within the two methods above.</summary>
    public Reply Ask(Worker worker, Batch batch)
    {
        var reply = Exchange(worker, () => worker.Call(batch));
        dependencies.Use(worker);
        return reply;
    }

    private T Attempt<T>(string function, Worker? idle, Func<Worker, T> work, Action<Worker> release)
    {
        var worker = idle;
        for (var attempt = 1; ; attempt++)
        {
            var isLoaded = worker is not null;
            try
            {
                worker ??= Start();
                if (!isLoaded)
                    AwaitLoading(worker);
                isLoaded = true;
                var result = work(worker);
                release(worker);
                worker = null;
                return result;
            }
            catch (WorkerStopped stopped)
            {
                if (!stopped.MayPass || attempt == MostAttempts)
                    throw Explain(stopped, isLoaded ? function : null);
            }
            finally
            {
                if (worker is not null)
                    ScriptWorkers.Discard(worker);
                worker = null;
            }

            Thread.Sleep(attempt * Pause);
        }
    }

    private Worker? TakeIdle(Worker? except)
    {
        while (ScriptWorkers.Take(workerKey, except) is { } worker)
        {
            if (dependencies.IsCurrent(worker))
                return worker;
            ScriptWorkers.Discard(worker);
        }

        return null;
    }

    private Worker Start()
    {
        RequireInterpreter();
        var files = new FileWatch(source);
        var worker = new Worker(source.Language, interpreter.Command, source) { Files = files };
        ScriptWorkers.Add(worker);
        return worker;
    }

    private void AwaitLoading(Worker worker)
    {
        Exchange(worker, worker.Greet);
        if (worker.Version == interpreter.Version)
            return;
        interpreter.ForgetVersion();
        throw Place.Error($"{interpreter.Command} was {interpreter.Version}, and is now {worker.Version}; run again");
    }

    private Reply Exchange(Worker worker, Func<Reply> exchange)
    {
        var reply = exchange();
        if (worker.Files!.FirstChanged() is { } changed)
            throw new WorkerStopped("it changed while the study was running", changed) { MayPass = true };
        if (MachineTrouble.FirstIn(reply) is { } trouble)
            throw WorkerStopped.By(trouble, mayPass: true);
        reply.Files.ForEach(source.CheckLoaded);
        dependencies.Record(worker, reply.Loaded);
        return reply;
    }

    // A cause without a place is worded to follow the name of the function, which is null while the script is loading.
    private InputException Explain(WorkerStopped stopped, string? function)
    {
        var cause = BatchResults.OneLine(stopped.Message, mostCharacters: 1000);
        if (stopped.MayPass)
            cause += $" (in each of {MostAttempts} attempts)";
        if (stopped.File.Length > 0)
            return ScriptSource.PlaceOf(source.Identify(stopped.File) ?? stopped.File, stopped.Line).Error(cause);
        if (function is null)
            return Place.Error($"loading the script: {cause}");
        return source.PlaceOfFunction(function).Error($"'{function}' {cause}");
    }
}
