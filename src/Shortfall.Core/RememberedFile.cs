namespace Shortfall.Core;

/// <summary>
/// Like a <see cref="SingleFile"/>, for an output that the next run may replace although nothing in it shows who wrote
/// it. The proof is its digest, which the <see cref="MachineCache"/> keeps for its path. Without that note, a file is
/// replaced only by the same bytes.
/// </summary>
public sealed class RememberedFile
{
    private readonly string path;
    private readonly OverwriteRule rule;

    private RememberedFile(string path, OverwriteRule rule)
    {
        this.path = path;
        this.rule = rule;
    }

    private string NoteName => $"written-{Digests.Checksum(RealPath.Of(path))}";

    /// <param name="path">A full path.</param>
    /// <param name="mayBeOurs">A file for which this is false is refused at once, and not only after the work.</param>
    /// <exception cref="InputException">The rule forbids writing there.</exception>
    public static RememberedFile Claim(string path, OverwriteRule rule, Func<string, bool> mayBeOurs)
    {
        rule.Refuse([rule.ObstacleTo(path, () => mayBeOurs(path))]);
        return new RememberedFile(path, rule);
    }

    /// <exception cref="InputException">The file that is there is not provably Shortfall's.</exception>
    public void Write(Action<Stream> write)
    {
        var digest = "";
        AtomicFile.Write(path, stream =>
        {
            write(stream);
            stream.Dispose();
            digest = Digests.OfFile(stream.Name)!;
            string[] ours = [digest, .. MachineCache.Read(NoteName) ?? []];
            rule.Refuse([rule.ObstacleTo(path, () => ours.Contains(Digests.OfFile(path)))]);
        });
        MachineCache.Write(NoteName, [digest]);
    }
}
