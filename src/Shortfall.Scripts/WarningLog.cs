using Shortfall.Scripts.Components;
using Shortfall.Statistics;

namespace Shortfall.Scripts;

/// <summary>A warning that a user's function gave.</summary>
/// <param name="Row">The row for which its log was listening when the call was asked for.</param>
/// <param name="Level">That of the call. Null for a generator's.</param>
/// <param name="Confidence">That of the call. Null unless it is an interval's.</param>
/// <param name="Text">One line, worded like the message of a failure.</param>
public sealed record ScriptWarning(int Row, double? Level, double? Confidence, string Text)
{
    public bool IsAt(Level level) => Level == ScriptFunction.NumberOf(level);
}

/// <summary>
/// Collects the warnings of the calls that one thread asks for, however deep in a method they are made. So a bootstrap
/// or a rolling forecast needs no code to pass them on. A log belongs to one thread.
/// </summary>
public sealed class WarningLog
{
    // One row may have thousands of calls, each with a message of its own.
    private const int MostOfRow = 5;

    [ThreadStatic]
    private static (WarningLog Log, int Row)? listener;

    private readonly List<ScriptWarning> warnings = [];
    private readonly Dictionary<(int Row, double? Level, double? Confidence), HashSet<string>> textsOfRow = [];

    /// <summary>In the order of the calls. Each comes once.</summary>
    public IReadOnlyList<ScriptWarning> All => warnings;

    /// <summary>Who is to hear of a call that this thread asks for now, even if it is answered later.</summary>
    internal static (WarningLog Log, int Row)? Listener => listener;

    public static void StopListening() => listener = null;

    /// <summary>From now on, this thread's calls are for this log and row.</summary>
    public void Listen(int row) => listener = (this, row);

    /// <summary>Listens during some work, and then gives way to whoever was listening before.</summary>
    public T ListenTo<T>(int row, Func<T> work)
    {
        var before = listener;
        Listen(row);
        try
        {
            return work();
        }
        finally
        {
            listener = before;
        }
    }

    internal void Add(ScriptWarning warning)
    {
        var key = (warning.Row, warning.Level, warning.Confidence);
        if (!textsOfRow.TryGetValue(key, out var texts))
            textsOfRow[key] = texts = [];
        if (texts.Count < MostOfRow && texts.Add(warning.Text))
            warnings.Add(warning);
    }
}
