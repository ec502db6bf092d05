using System.Globalization;
using CsCheck;
using Shortfall.Data;
using Shortfall.Statistics;
using Shortfall.Statistics.Specs;

namespace Shortfall.Studies.Tests.Manifests;

/// <summary>
/// Valid texts, damaged at random, give a result or a clear refusal, and soon. The environment variable SHORTFALL_FUZZ
/// multiplies the number of cases.
/// </summary>
public sealed class FuzzTests
{
    private const string Accuracy = """
        kind: accuracy
        title: "A study"
        description: |
          The error is {{error}}.
        seed: 3
        replications: { default: 100, n=1000: 50 }
        published: theirs.csv
        baseline: plain
        grid:
          distribution:
            - student-t(df=[4, 5])
            - normal
          n: &sizes [100, 1000]
          level: [0.95, 0.99]
        methods: { plain: historical, smooth: kernel }
        tables:
          - { name: errors, metrics: [mse, bias], rows: [distribution, n], where: { level: 0.99 } }
        values:
          error: { metric: mse, method: plain, distribution: normal, n: 100, level: 0.99, digits: 3 }
        presets:
          quick: &quick { replications: 5, grid: { n: *sizes } }
          other: { <<: *quick, seed: 7 }
        """;

    private const string Published = """
        distribution,n,level,method,metric,value,replications,source
        normal,100,0.99,plain,mse,2.40,2500,"Smith, 2001"
        student-t(df=4),1000,0.95,smooth,bias,-1.5e-3,,
        """;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private static readonly string[] Specs =
    [
        "sum(x=student-t(df=4, scale=2), y=gpd(shape=-0.5, location=1e3))",
        "stable(alpha=1.7, beta=0.5)",
        "uniform(min=-1, max=3)",
        "tail-normal(threshold=0.95)",
        "double(inner=100)",
        "kernel",
    ];

    private static readonly string[] Insertions =
    [
        .. "()[]{},:;=\"'&*!|>#-_.?%@\\\n\t\r \0\u001B\u00A0\u2028−".Select(symbol => symbol.ToString()),
        .. "0 -1 1e308 1e-320 1e999 NaN 99999999999999999999999999999999 1.000 0,5 e ~ '' [] {} {{ }} 😀".Split(' '),
        .. "<<: |*quick|*sizes|&a |!!int |---\n|\n  |\n- |\"\\ud800\"|\"\\U99999999\"|%YAML 9.9\n|%TAG ! x\n".Split(
            '|'
        ),
        .. "normal|method|level|mse|../|presets: |grid: |figures: |tables: ".Split('|'),
    ];

    private static int Factor =>
        int.Parse(Environment.GetEnvironmentVariable("SHORTFALL_FUZZ") ?? "1", CultureInfo.InvariantCulture);

    [Fact]
    public void Specs_are_read_or_refused() =>
        Damaged(Specs)
            .ForAll(300 * Factor, text =>
            {
                ReadsOrRefuses<SpecException>(() => Catalog.Distribution(text));
                ReadsOrRefuses<SpecException>(() => Catalog.Estimator(text));
                ReadsOrRefuses<SpecException>(() => Catalog.Interval(text));
            });

    [Fact]
    public void Manifests_are_planned_or_refused()
    {
        // The project's own studies bring in every kind, and layouts of every sort.
        var files = Directory.GetFiles(Repository.PathOf("experiments"), "*.yaml").Order(StringComparer.Ordinal);
        var studies = files.Select(File.ReadAllText).Select(WithoutPublishedFile);
        using var folder = new ScratchFolder();
        folder.Write("theirs.csv", Published);
        Assert.NotEmpty(StudyReader.Read(folder.Write("study.yaml", Accuracy)).Summaries());

        Gen.OneOf(Damaged([Accuracy]), Damaged([.. studies]))
            .ForAll(200 * Factor, text =>
            {
                var path = folder.PathOf("study.yaml");
                File.WriteAllBytes(path, System.Text.Encoding.UTF8.GetBytes(text));
                ReadsOrRefuses<InputException>(() => _ = StudyReader.Read(path, "quick").Plan);
            });
    }

    [Fact]
    public void Published_files_are_read_or_refused()
    {
        using var folder = new ScratchFolder();
        var manifest = folder.Write("study.yaml", Accuracy);
        Damaged([Published, Published.Replace(',', ';').Replace('.', ',')])
            .ForAll(300 * Factor, text =>
            {
                File.WriteAllBytes(folder.PathOf("theirs.csv"), System.Text.Encoding.UTF8.GetBytes(text));
                ReadsOrRefuses<InputException>(() => StudyReader.Read(manifest));
            });
    }

    // The file that it names is not in the scratch folder.
    private static string WithoutPublishedFile(string manifest) => manifest.Replace("\npublished:", "\n# published:");

    /// <summary>
    /// One of the texts after up to three edits, each of which cuts a few characters and inserts others.
    /// </summary>
    private static Gen<string> Damaged(string[] texts)
    {
        var edit = Gen.Select(
            Gen.Int[0, 1_000_000],
            Gen.OneOf(0, 0, 1, 1, 2, 4, 12),
            Gen.OneOf(Insertions.Append("").ToArray())
        );
        return Gen.Select(Gen.OneOf(texts), edit.Array[1, 3], (text, edits) => edits.Aggregate(text, Apply));

        static string Apply(string text, (int Position, int Cut, string Insertion) edit)
        {
            var start = edit.Position % (text.Length + 1);
            return text[..start] + edit.Insertion + text[Math.Min(text.Length, start + edit.Cut)..];
        }
    }

    private static void ReadsOrRefuses<TRefusal>(Action read)
        where TRefusal : Exception
    {
        Exception? thrown = null;
        var reading = new Thread(() => thrown = Record.Exception(read)) { IsBackground = true };
        reading.Start();
        Assert.True(reading.Join(Patience), "it hangs");
        Assert.True(thrown is null or TRefusal, thrown?.ToString());
    }
}
