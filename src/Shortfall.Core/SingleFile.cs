namespace Shortfall.Core;

/// <summary>
/// One file that a user has asked for by name. A command claims it before its work, so that a refusal comes at once,
/// and writes it afterwards. It appears whole or not at all.
/// </summary>
public sealed class SingleFile
{
    private readonly string path;
    private readonly OverwriteRule rule;
    private readonly Func<string, bool> isOurs;

    private SingleFile(string path, OverwriteRule rule, Func<string, bool> isOurs)
    {
        this.path = path;
        this.rule = rule;
        this.isOurs = isOurs;
    }

    /// <param name="path">A full path.</param>
    /// <param name="isOurs">Recognizes an earlier output of the same kind by its content. By default none is.</param>
    /// <exception cref="InputException">The rule forbids writing there.</exception>
    public static SingleFile Claim(string path, OverwriteRule rule, Func<string, bool>? isOurs = null)
    {
        var file = new SingleFile(path, rule, isOurs ?? (_ => false));
        file.Check();
        return file;
    }

    /// <param name="write">May also seek, read, and close the stream.</param>
    /// <exception cref="InputException">Something has appeared there since the claim.</exception>
    public void Write(Action<Stream> write) => AtomicFile.Write(path, stream =>
        {
            write(stream);
            Check();
        });

    private void Check() => rule.Refuse([rule.ObstacleTo(path, () => isOurs(path))]);
}
