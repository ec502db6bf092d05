using Shortfall.Graph.Code;

namespace Shortfall.Graph.Tests.Code;

/// <summary>No other test of this assembly uses the machine's cache, so these may move it for the process.</summary>
public sealed class FingerprintsTests : IDisposable
{
    private const string CacheVariable = "XDG_CACHE_HOME";

    private readonly ScratchFolder cache = new();
    private readonly string? usualCache = Environment.GetEnvironmentVariable(CacheVariable);

    public FingerprintsTests() => Environment.SetEnvironmentVariable(CacheVariable, cache.Root);

    private string NotePath => Assert.Single(Directory.GetFiles(cache.Root, "*", SearchOption.AllDirectories));

    private string NoteName => Path.GetRelativePath(cache.PathOf("shortfall"), NotePath);

    public void Dispose()
    {
        Environment.SetEnvironmentVariable(CacheVariable, usualCache);
        cache.Dispose();
    }

    [Fact]
    public void The_order_and_repeats_of_roots_do_not_matter()
    {
        var fingerprints = OfNewProcess();
        var both = fingerprints.Of(typeof(Symbol), typeof(Mention));

        Assert.Equal(both, fingerprints.Of(typeof(Mention), typeof(Symbol), typeof(Mention)));
        Assert.NotEqual(both, fingerprints.Of(typeof(Symbol)));
    }

    [Fact]
    public void Remembered_fingerprints_equal_fresh_ones()
    {
        string[] fresh =
        [
            Digests.Of([CodeFingerprint.Of(typeof(Recipe))]),
            Digests.Of([CodeFingerprint.Of(typeof(List<int>))]),
            Digests.Of([CodeFingerprint.Of(typeof(List<double>))]),
            CodeFingerprint.OfProgram(typeof(Recipe)),
        ];
        Assert.Equal(fresh, Answers());

        // Working anything out again would write the note again.
        File.SetLastWriteTimeUtc(NotePath, DateTime.UnixEpoch);
        Assert.Equal(fresh, Answers());
        Assert.Equal(DateTime.UnixEpoch, File.GetLastWriteTimeUtc(NotePath));
    }

    [Fact]
    public void A_note_that_is_cut_or_changed_at_any_byte_is_written_again()
    {
        var expected = OfNewProcess().Of(typeof(ReplicationRange));
        var content = File.ReadAllBytes(NotePath);
        Assert.All(Enumerable.Range(0, content.Length - 1), position =>
        {
            File.WriteAllBytes(NotePath, content[..position]);
            Assert.Equal(expected, OfNewProcess().Of(typeof(ReplicationRange)));
            FolderContents.FlipByte(NotePath, position);
            Assert.Equal(expected, OfNewProcess().Of(typeof(ReplicationRange)));
            Assert.Equal(content, File.ReadAllBytes(NotePath));
        });
    }

    [Fact]
    public void The_note_of_another_build_is_not_believed()
    {
        var expected = OfNewProcess().OfProgram(typeof(Recipe));
        var answer = MachineCache.Read(NoteName)![1];
        MachineCache.Write(NoteName, ["another build", answer.Replace(expected, "stale")]);

        Assert.Equal(expected, OfNewProcess().OfProgram(typeof(Recipe)));
    }

    [Fact]
    public void A_build_covers_those_of_our_assemblies_that_the_program_uses()
    {
        Type[] oneOfEach = [typeof(Fingerprints), typeof(MachineCache)];
        Assert.Equal(Digests.Of(oneOfEach.Select(type => $"{type.Module.ModuleVersionId}")), OfNewProcess().Build);
    }

    [Fact]
    public void A_cache_that_cannot_be_written_changes_no_answer()
    {
        var expected = Answers();
        Environment.SetEnvironmentVariable(CacheVariable, cache.Write("a file", ""));
        Assert.Equal(expected, Answers());
    }

    private static Fingerprints OfNewProcess() => new(typeof(Fingerprints).Assembly);

    private static string[] Answers()
    {
        var fingerprints = OfNewProcess();
        return
        [
            fingerprints.Of(typeof(Recipe)),
            fingerprints.Of(typeof(List<int>)),
            fingerprints.Of(typeof(List<double>)),
            fingerprints.OfProgram(typeof(Recipe)),
        ];
    }
}
