using Shortfall.Graph.Store;
using Shortfall.Studies;

namespace Shortfall.EndToEnd.Tests.Cache;

public sealed class KeyTests
{
    // The fingerprint is held fixed, as it follows every change of code. Any other change of a key makes users' stores
    // useless.
    [Fact]
    public Task The_keys_of_every_kind_stay_as_they_are()
    {
        using var folder = new ScratchFolder();
        var lines = EveryKind
            .WriteTo(folder)
            .Select(path => StudyReader.Read(path))
            .SelectMany(study =>
                study
                    .Simulations()
                    .SelectMany(simulation => simulation.Series)
                    .Select(series =>
                        $"{Keys.OfSeries(series.Recipe with { Code = "code" })} {series.Recipe.Configuration}"
                    )
                    .Concat(study.Summaries().Select(summary => $"summary {summary.Recipe.Configuration}"))
            );
        return Verifier.Verify(string.Join('\n', lines));
    }
}
