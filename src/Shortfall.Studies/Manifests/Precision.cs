using Shortfall.Statistics.Specs;
using Shortfall.Studies.Results;

namespace Shortfall.Studies.Manifests;

/// <summary>
/// The key <c>precision</c>: each cell doubles its replications until the Monte Carlo error of a metric is small enough
/// for every method, or it has <paramref name="Max"/> of them.
/// </summary>
internal sealed record Precision(string Metric, double Mcse, int Max)
{
    private const string None = "none";
    private const int UsualMax = 1_000_000;

    private static readonly ManifestKey[] Keys =
    [
        new("metric", "The metric whose error decides, such as rmse.", new ValueSchema.Text(), IsRequired: true),
        new("mcse", "The largest Monte Carlo error that will do.", new ValueSchema.Number(), IsRequired: true),
        new(
            "max",
            "The most replications of a cell. The default is 1,000,000.",
            new ValueSchema.Integer(2, Limits.Replications)
        ),
    ];

    public static ManifestKey Key { get; } =
        new(
            "precision",
            "Doubles each cell's replications until a metric's Monte Carlo error is this small. A preset may say none.",
            new ValueSchema.Either(new ValueSchema.Map(Keys), new ValueSchema.Choice(None))
        );

    public string Setting =>
        $"replications are doubled, up to {NumberText.Grouped(Max)}, until the Monte Carlo error of {Metric} is at most {NumberText.Format(Mcse)}";

    /// <summary>Null if the manifest asks for none.</summary>
    public static Precision? Read(Manifest manifest, IReadOnlyList<Metric> metrics)
    {
        var element = manifest.Root.Find(Key.Name);
        if (element is null or Scalar { Value: None })
            return null;

        var given = element.AsMapping(Keys);
        var metric = given["metric"].Choice("metric", metrics.Select(each => each.Name));
        var mcse = given["mcse"].Number();
        if (!(mcse > 0 && double.IsFinite(mcse)))
            throw given["mcse"].Error("a Monte Carlo error must be above 0");

        var start = manifest.Replications.Largest;
        var max = given.Find("max")?.Integer(2, Limits.Replications) ?? Math.Max(UsualMax, start);
        if (max < start)
        {
            throw given["max"]
                .Error($"max is below the {NumberText.Grouped(start)} replications at which a cell starts");
        }
        return new Precision(metric, mcse, max);
    }

    /// <summary>The results that it goes by. A method without a value has no error to make smaller.</summary>
    public IEnumerable<Result> Judged(IEnumerable<Result> results) =>
        results.Where(result => result.Metric == Metric && !double.IsNaN(result.Value));

    public bool IsMetBy(Result result) => result.Mcse <= Mcse;
}
