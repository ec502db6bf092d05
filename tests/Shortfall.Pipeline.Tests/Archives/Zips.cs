using System.IO.Compression;
using System.Text;
using Shortfall.Pipeline.Archives;

namespace Shortfall.Pipeline.Tests.Archives;

internal static class Zips
{
    public static byte[] Sealed(params (string Name, string Text)[] files)
    {
        using var buffer = new MemoryStream();
        var date = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
        ArchiveWriter.Pack(
            buffer,
            files.Select(file => new OutputFile(file.Name, Encoding.UTF8.GetBytes(file.Text))),
            date,
            default
        );
        return buffer.ToArray();
    }

    /// <summary>As any zip program would pack them.</summary>
    public static byte[] Plain(Dictionary<string, byte[]> files)
    {
        using var buffer = new MemoryStream();
        using (var zip = new ZipArchive(buffer, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var stream = zip.CreateEntry(name).Open();
                stream.Write(content);
            }
        }
        return buffer.ToArray();
    }

    public static Dictionary<string, byte[]> Files(byte[] zip)
    {
        using var archive = new ArchiveReader(new MemoryStream(zip));
        return archive.Names.ToDictionary(name => name, archive.Read);
    }
}
