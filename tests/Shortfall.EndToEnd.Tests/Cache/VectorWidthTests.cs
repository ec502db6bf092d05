using Shortfall.Graph;
using Shortfall.Graph.Store;

namespace Shortfall.EndToEnd.Tests.Cache;

public sealed class VectorWidthTests
{
    [Theory]
    [InlineData("DOTNET_PreferredVectorBitWidth", "512")]
    [InlineData("DOTNET_EnableAVX512", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    public void Every_artifact_has_the_same_bits_on_narrower_hardware_and_more_threads(string setting, string value)
    {
        using var folder = new ScratchFolder();
        EveryKind.WriteTo(folder);
        folder.Run("report", "--until", "summarize", "--jobs", "1", "--store", "here").Succeeded();
        string[] command =
        [
            .. ChildProcess.Shortfall(),
            "report",
            "--until",
            "summarize",
            "--jobs",
            "3",
            "--store",
            "there",
        ];
        using var other = new ChildProcess(folder.Root, command, (setting, value));
        Assert.Equal(0, other.Finish().ExitCode);

        Assert.NotEmpty(Artifacts("here"));
        Assert.Equal(Artifacts("here"), Artifacts("there"));

        IEnumerable<string> Artifacts(string store) =>
            Enum.GetValues<Stage>()
                .SelectMany(new ArtifactStore(folder.PathOf(store)).List)
                .Select(artifact => $"{artifact.Key} {artifact.Range} {artifact.Values}")
                .Order(StringComparer.Ordinal);
    }
}
