using System.Text;

namespace Shortfall.Core;

/// <summary>A file that is to be written. Its path is relative to its folder, with forward slashes.</summary>
public sealed record OutputFile(string Path, byte[] Content)
{
    public static OutputFile OfText(string path, string text) => new(path, Encoding.UTF8.GetBytes(text));
}
