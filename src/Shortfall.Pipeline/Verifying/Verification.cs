using Shortfall.Pipeline.Archives;
using Shortfall.Pipeline.Printing;

namespace Shortfall.Pipeline.Verifying;

/// <summary>The checks of one archive, and what they found. The archive passes if they found no problem.</summary>
public sealed class Verification
{
    private readonly List<Problem> problems = [];

    private Verification(string sha256) => Sha256 = sha256;

    /// <summary>The SHA-256 of the whole zip.</summary>
    public string Sha256 { get; }

    public int Files { get; private set; }

    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>Null if nothing was recomputed.</summary>
    public Recomputation? Recomputation { get; private set; }

    public bool Passed => problems.Count == 0;

    /// <param name="recompute">Whether to run the studies again, provided that the files are intact.</param>
    public static Verification Of(Terminal terminal, Stream zip, bool recompute, bool allowsScripts, int jobs)
    {
        var verification = new Verification(Digests.Of(zip));
        try
        {
            verification.Check(terminal, zip, recompute, allowsScripts, jobs);
        }
        catch (InvalidDataException exception)
        {
            verification.problems.Add(Problem.OfWholeArchive(exception.Message));
        }
        return verification;
    }

    private void Check(Terminal terminal, Stream zip, bool recompute, bool allowsScripts, int jobs)
    {
        using var interruption = new Interruption();
        using var archive = new ArchiveReader(zip);
        Files = archive.Names.Count;
        problems.AddRange(archive.Check(interruption.Token));
        if (problems.Count > 0)
            return;

        // Reading the index checks it too.
        if (archive.Index.Studies.Count == 0)
            problems.Add(new Problem(ArchiveLayout.Index, "lists no studies"));
        else
            _ = archive.Manifests();
        if (recompute)
        {
            if (!allowsScripts)
                ScriptGuard.RefuseScripts(archive);
            Recomputation = Recomputer.Check(terminal, archive, jobs, interruption.Token);
            problems.AddRange(Recomputation.Problems);
        }
    }
}
