using System.Collections.Concurrent;
using Shortfall.Scripts.Dependencies;
using Shortfall.Scripts.Interpreters;
using Shortfall.Scripts.Sources;
using Shortfall.Scripts.Workers;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts;

/// <summary>
/// A user's R or Python file together with the interpreter that runs it. Nothing of it runs until a function is called.
/// Thread-safe.
/// </summary>
public sealed class Script : IUserCode
{
    private readonly ScriptDependencies dependencies;
    private readonly ConcurrentDictionary<string, int> unheardWarnings = [];
    private readonly RepeatCheck repeatCheck;

    internal Script(ScriptSource source, Interpreter interpreter)
    {
        Source = source;
        Interpreter = interpreter;
        dependencies = new ScriptDependencies(source, interpreter);
        Runner = new ScriptRunner(source, interpreter, dependencies);
        repeatCheck = new RepeatCheck(source, Runner);

        // The worker program seeds and calls the functions, and no code fingerprint covers it.
        var program = EmbeddedProgram.FilesOf(source.Language).Select(file => file.Text);
        var runtime = Digests.Of([interpreter.Version, .. program]);
        Code = new CodeOfScript(this, runtime);
    }

    /// <summary>Without its folder.</summary>
    public string FileName => Path.GetFileName(Source.FullPath);

    /// <summary>"Python" or "R".</summary>
    public string LanguageName => Source.Language.Name;

    /// <summary>Such as "R 4.2.2"; empty if the interpreter cannot be used.</summary>
    public string InterpreterVersion => Interpreter.Version;

    /// <summary>False if it declares that the same call may give another result.</summary>
    public bool IsRepeatable => Source.IsRepeatable;

    internal ScriptSource Source { get; }

    internal Interpreter Interpreter { get; }

    internal ScriptRunner Runner { get; }

    internal CodeSource Code { get; }

    /// <summary>The scripts that a component runs, itself or through those nested in it.</summary>
    public static IEnumerable<Script> AllOf(Component component) =>
        component.Identity.UserCode.OfType<CodeOfScript>().Select(code => code.Script);

    /// <summary>All that the workers which have answered its calls had used by then. Empty before any call.</summary>
    public IReadOnlyCollection<Dependency> Used() => dependencies.Used();

    /// <summary>Whether this script, wherever it lay, was the one that used it.</summary>
    public bool Owns(Dependency dependency) => dependencies.Owns(dependency);

    /// <summary>Looks at a dependency that it owns. That starts no interpreter while nothing has changed.</summary>
    /// <returns>
    /// Null if it is as it was; else a phrase such as "R package boot was 1.3-28, and is now 1.3-30".
    /// </returns>
    public string? ChangeOf(Dependency dependency) => dependencies.ChangeOf(dependency);

    /// <summary>
    /// The full path of a dependency that it owns, if that is a file of the user's and not installed.
    /// </summary>
    public string? LocalFileOf(Dependency dependency) => dependencies.LocalFileOf(dependency);

    /// <summary>
    /// Takes the warnings that no <see cref="WarningLog"/> has listened for, each with the number of calls that gave
    /// it.
    /// The most frequent comes first. Counting then starts anew.
    /// </summary>
    public IReadOnlyList<(string Text, int Calls)> TakeWarnings()
    {
        List<(string Text, int Calls)> taken = [];
        foreach (var text in unheardWarnings.Keys.Order(StringComparer.Ordinal))
        {
            if (unheardWarnings.TryRemove(text, out var calls))
                taken.Add((text, calls));
        }

        return [.. taken.OrderByDescending(warning => warning.Calls)];
    }

    /// <summary>Passes on the warnings of one call.</summary>
    /// <param name="listener">Who was listening when the call was asked for.</param>
    /// <param name="numbers">The call's level and confidence, as far as it has them.</param>
    internal void Warn((WarningLog Log, int Row)? listener, double[] numbers, IEnumerable<string> texts)
    {
        double? level = numbers.Length > 0 ? numbers[0] : null;
        double? confidence = numbers.Length > 1 ? numbers[1] : null;
        foreach (var text in texts)
        {
            if (listener is var (log, row))
                log.Add(new ScriptWarning(row, level, confidence, text));
            else
                unheardWarnings.AddOrUpdate(text, addValue: 1, (_, calls) => calls + 1);
        }
    }

    /// <summary>Makes the batch's calls, and empties it.</summary>
    /// <exception cref="InputException">The script has a fault that stops its study.</exception>
    internal BatchResults Call(Batch batch)
    {
        var reply = IsRepeatable
            ? repeatCheck.Call(batch)
            : Runner.WithWorker(batch.Function.Name, worker => Runner.Ask(worker, batch));
        var results = new BatchResults(reply, batch.ResultWidth, Source);
        batch.Clear();
        return results;
    }

    /// <exception cref="InputException">The interpreter is missing, or does not work.</exception>
    public void RequireInterpreter() => Runner.RequireInterpreter();

    private sealed record CodeOfScript(Script Script, string Runtime)
        : CodeSource(Script.Source.Paths, Script.Source.Digest, Runtime);
}
