using System.Runtime.InteropServices;
using System.Text;
using Shortfall.Scripts.Components;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Scripts.Workers;

/// <summary>What a user's function is for, which decides what it takes and returns.</summary>
/// <param name="Name">As the protocol spells it.</param>
/// <param name="Parameters">The arguments that Shortfall gives it, and which a spec therefore cannot.</param>
internal sealed record FunctionRole(string Name, IReadOnlyList<string> Parameters)
{
    public static FunctionRole Estimator { get; } = new("estimator", ["x", "level"]);

    public static FunctionRole Interval { get; } = new("interval", ["x", "level", "confidence"]);

    public static FunctionRole Generator { get; } = new("generator", ["n"]);

    /// <summary>A generator with a state.</summary>
    public static FunctionRole Process { get; } = new("process", ["n"]);

    public static FunctionRole Truth { get; } = new("truth", ["level"]);

    public static FunctionRole Metric { get; } = new("metric", ["level", "outcome"]);

    public static FunctionRole Step { get; } = new("step", ["inputs", "out"]);

    public static FunctionRole Test { get; } = new("test", ["x", "var", "es", "volatility", "pit", "level"]);

    /// <summary>An estimator with a fit or a cdf, while it is rolled over a series.</summary>
    public static FunctionRole Forecaster { get; } = new("forecaster", ["x", "level"]);

    /// <summary>The function is not called. The worker only says which of some parameters it declares.</summary>
    public static FunctionRole Declared { get; } = new("parameters", []);
}

/// <summary>A user's function with the further keys of its spec.</summary>
internal sealed record FunctionCall(FunctionRole Role, string Name, IReadOnlyList<SpecArgument> Settings)
{
    /// <summary>The functions that are called along with it, such as its fit, with the keys that name them.</summary>
    public IReadOnlyList<(string Key, string Name)> Companions { get; init; } = [];

    public bool Has(string companion) => Companions.Any(each => each.Key == companion);
}

/// <summary>
/// The calls that go to a worker in one request: one function on each of several samples, with each of several cases.
/// It belongs to one thread, which fills it again and again.
/// </summary>
/// <param name="cases">
/// The numbers that follow the sample in a call, such as a level, or a level and a confidence.
/// </param>
internal sealed class Batch(FunctionCall function, Tail tail, int n, IReadOnlyList<double[]> cases)
{
    // Enough to make the round trip cheap, and few enough to stay in the processor's cache.
    private const int MostSamples = 256;
    private const int MostValues = 1 << 17;

    private readonly List<int> seeds = [];
    private readonly List<double> values = [];

    /// <summary>The cases of a function that takes no level.</summary>
    public static IReadOnlyList<double[]> OneEmptyCase =>
        [
            [],
        ];

    public FunctionCall Function => function;

    /// <summary>Equal for batches that differ only in their samples and cases.</summary>
    public string Task =>
        field ??= string.Join(
            '\n',
            [
                function.Role.Name,
                function.Name,
                $"{tail} {n} {string.Join(' ', function.Companions)}",
                .. function.Settings.Select(TextOf),
            ]
        );

    /// <summary>For a step: its empty folder, and then its inputs.</summary>
    public IReadOnlyList<(string Name, string Path)> Paths { get; init; } = [];

    /// <summary>For a metric: what it can be given. Each of its samples says which rows a call gets.</summary>
    public MetricInput? Table { get; init; }

    /// <summary>Numbers that all the samples have in common, and which are sent only once.</summary>
    public double[] Shared { get; init; } = [];

    public int Samples { get; private set; }

    public bool IsFull => Samples >= Math.Clamp(MostValues / Math.Max(n, 1), 1, MostSamples);

    public int Calls => Samples * cases.Count;

    /// <summary>How many numbers each call gives.</summary>
    public int ResultWidth
    {
        get
        {
            if (function.Role == FunctionRole.Generator || function.Role == FunctionRole.Declared)
                return n;
            if (function.Role == FunctionRole.Process)
                return StatePath.WidthOf(n);
            if (function.Role == FunctionRole.Test)
                return 2;
            if (function.Role == FunctionRole.Forecaster)
                return 4;
            if (function.Role == FunctionRole.Step)
                return 0;
            if (function.Role == FunctionRole.Metric)
                return 1;
            return function.Role == FunctionRole.Interval ? 2 : 3;
        }
    }

    /// <param name="sample">Empty for a function that takes none.</param>
    public void Add(CallSeed seed, ReadOnlySpan<double> sample)
    {
        seed.AppendTo(seeds);
        values.AddRange(sample);
        Samples++;
    }

    /// <summary>The indices of the calls on one sample.</summary>
    public IEnumerable<int> CallsOf(int sample) => Enumerable.Range(sample * cases.Count, cases.Count);

    /// <summary>A batch of the same calls on some of the samples, in this order.</summary>
    public Batch Only(IEnumerable<int> samples)
    {
        var chosen = new Batch(function, tail, n, cases) { Shared = Shared, Table = Table };
        var words = seeds.Count / Samples;
        var length = values.Count / Samples;
        foreach (var sample in samples)
        {
            chosen.seeds.AddRange(seeds.Slice(sample * words, words));
            chosen.values.AddRange(values.Slice(sample * length, length));
            chosen.Samples++;
        }

        return chosen;
    }

    public void Clear()
    {
        seeds.Clear();
        values.Clear();
        Samples = 0;
    }

    /// <summary>Writes the request of docs/script-protocol.md.</summary>
    public void WriteTo(BinaryWriter writer)
    {
        WriteText(writer, function.Role.Name);
        WriteText(writer, function.Name);
        WriteText(writer, tail.Name());
        writer.Write(function.Settings.Count);
        foreach (var setting in function.Settings)
            WriteSetting(writer, setting);
        writer.Write(n);
        writer.Write(cases.Count);
        foreach (var numbers in cases)
            WriteDoubles(writer, numbers);
        writer.Write(Samples);
        writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(seeds)));
        WriteDoubles(writer, CollectionsMarshal.AsSpan(values));

        writer.Write(Paths.Count + function.Companions.Count);
        foreach (var (name, path) in Paths.Concat(function.Companions))
        {
            WriteText(writer, name);
            WriteText(writer, path);
        }
        WriteDoubles(writer, Shared);

        if (Table is not null)
            WriteTable(writer, Table);
    }

    private static void WriteTable(BinaryWriter writer, MetricInput table)
    {
        writer.Write(table.Constants.Count);
        foreach (var (name, text) in table.Constants)
        {
            var isNumber = NumberText.TryParse(text, out double number);
            SpecValue value = isNumber ? new NumberValue(number, 0) : new TextValue(text, 0);
            WriteSetting(writer, new SpecArgument(name, value, Offset: 0));
        }

        writer.Write(table.Columns.Count);
        foreach (var (name, numbers) in table.Columns)
        {
            WriteText(writer, name);
            WriteDoubles(writer, numbers);
        }
    }

    private static string TextOf(SpecArgument setting) =>
        $"{setting.Key}={(setting.Value is NumberValue number ? number.Value : Parameter.TextOf(setting.Value))}";

    private static void WriteSetting(BinaryWriter writer, SpecArgument setting)
    {
        WriteText(writer, setting.Key);
        if (setting.Value is NumberValue number)
        {
            WriteText(writer, "number");
            writer.Write(number.Value);
        }
        else if (setting.Value is TextValue text)
        {
            WriteText(writer, "text");
            WriteText(writer, text.Value);
        }
        else
        {
            WriteText(writer, "flag");
            writer.Write(Parameter.TextOf(setting.Value) == "true" ? 1.0 : 0.0);
        }
    }

    private static void WriteText(BinaryWriter writer, string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    private static void WriteDoubles(BinaryWriter writer, ReadOnlySpan<double> numbers)
    {
        writer.Write(numbers.Length);
        writer.Write(MemoryMarshal.AsBytes(numbers));
    }
}
